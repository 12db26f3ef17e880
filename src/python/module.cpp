// The compiled part of the Python package. python/gridwright is its public face.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <system_error>

#include "api/access.hpp"
#include "core/schema/quantity.hpp"
#include "gridwright/operation.hpp"
#include "studies/batch/point_solver.hpp"
#include "studies/batch/runner.hpp"
#include "studies/batch/serialization.hpp"

namespace py = pybind11;

namespace gridwright {
namespace {

using Texts = std::vector<std::string>;
using Hours = std::optional<double>;
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// The options of one call, with what they point to.
struct Run {
  StudyOptions options;
  std::atomic<bool> stop = false;
  Delegation delegation;
};

py::list tuples_of(const std::vector<Diagnostic>& diagnostics) {
  py::list all;
  const auto text = [](const std::string& bytes) { return py::bytes(bytes).attr("decode")("utf-8", "replace"); };
  for (const Diagnostic& each : diagnostics)
    all.append(
        py::make_tuple(each.code, text(each.file), each.line, text(each.field), text(each.message), text(each.fix)));
  return all;
}

/// As bytes, since a path need not be UTF-8.
std::vector<py::bytes> input_paths(const InputFiles& files) { return {files.paths().begin(), files.paths().end()}; }

void raise(const char* type, const py::object& argument) {
  const py::object kind = py::module_::import("gridwright._errors").attr(type);
  PyErr_SetObject(kind.ptr(), kind(argument).ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", tuples_of(error.faults()));
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), error.what()).ptr());
  }
}

/// Takes the index of each point's scenario and the point as text, and returns each point's row as text.
using SolvePoints = std::function<Texts(const std::vector<std::pair<std::size_t, std::string>>&)>;

Delegation delegation_to(const SolvePoints& solve_points) {
  return {[solve_points](const std::vector<Point>& points) {
    std::vector<std::pair<std::size_t, std::string>> texts;
    texts.reserve(points.size());
    for (const Point& point : points) texts.emplace_back(point.scenario, point_to_text(point));
    std::vector<BatchRow> rows;
    for (const std::string& text : solve_points(texts)) rows.push_back(row_from_text(text));
    return rows;
  }};
}

void bind_run(py::module_& module) {
  py::class_<Run>(module, "Run")
      .def(py::init([](int solver, double gap, std::optional<double> time_limit, int threads) {
        auto run = std::make_unique<Run>();
        run->options = {{static_cast<Solver>(solver), gap, time_limit, threads, &run->stop}};
        return run;
      }))
      .def("stop", [](Run& run) { run.stop = true; })
      .def("delegate",
           [](Run& run, const SolvePoints& solve_points) {
             run.delegation = delegation_to(solve_points);
             run.options.delegation = &run.delegation;
           })
      .def(
          "solve_point",
          [](const Run& run, const Scenario& scenario, const std::string& point) {
            return row_to_text(PointSolver(Access::system(scenario), run.options).solve(point_from_text(point)).row);
          },
          Unlocked());
}

void bind_classes(py::module_& module) {
  py::class_<Scenario>(module, "Scenario")
      .def_static("load", &Scenario::load, Unlocked())
      .def_static("parse", &Scenario::parse, Unlocked())
      .def("with_sizes", &Scenario::with_sizes)
      .def("warnings", [](const Scenario& scenario) { return tuples_of(scenario.warnings()); })
      .def("text", &Scenario::text);
  py::class_<Result>(module, "Result")
      .def("causes", [](const Result& result) { return tuples_of(result.causes()); })
      .def("warnings", [](const Result& result) { return tuples_of(result.warnings()); })
      .def("dispatch", &Result::dispatch)
      .def("text", &Result::text)
      .def("json", &Result::json)
      .def("inputs", [](const Result& result) { return input_paths(Access::inputs(result)); })
      .def("write", &Result::write, Unlocked());
  py::class_<Study>(module, "Study")
      .def("warnings", [](const Study& study) { return tuples_of(study.warnings()); })
      .def("text", &Study::text)
      .def("json", &Study::json)
      .def("inputs", [](const Study& study) { return input_paths(Access::inputs(study)); })
      .def("write", &Study::write, Unlocked());
}

void bind_solves(py::module_& module) {
  const auto add = [&](const char* name, auto function) { module.def(name, function, Unlocked()); };
  add("optimize", [](const Run& run, const Scenario& scenario) { return optimize(scenario, run.options); });
  add("simulate", [](const Run& run, const Scenario& scenario, const std::string& rule, Hours window, Hours commit) {
    return simulate(scenario, {rule, window, commit}, run.options);
  });
  add("search", [](const Run& run, const Scenario& scenario, const std::string& rule, Hours window, Hours commit,
                   int designs, std::uint64_t seed) {
    return search(scenario, {{rule, window, commit}, designs, seed}, run.options);
  });
  add("plan", [](const Run& run, const Scenario& scenario, const std::string& state, Hours window, Hours commit) {
    return plan(scenario, {state, window, commit}, run.options);
  });
  add("trade",
      [](const Run& run, const Scenario& scenario, bool compares) { return trade(scenario, {compares}, run.options); });
  add("sweep", [](const Run& run, const Scenario& scenario, const Texts& vary, const std::string& table, int samples,
                  std::uint64_t seed) {
    return sweep(scenario, {vary, table, samples, seed}, run.options);
  });
  add("sensitivity", [](const Run& run, const Scenario& scenario, const Texts& paths,
                        const std::vector<double>& changes, bool frozen) {
    return sensitivity(scenario, {paths, changes, frozen}, run.options);
  });
  add("pareto", [](const Run& run, const Scenario& scenario, const std::string& limit, int points,
                   const std::string& from, const std::string& to) {
    return pareto(scenario, {limit, points, from, to}, run.options);
  });
  add("foresight", [](const Run& run, const Scenario& scenario, const Texts& rules, const std::vector<double>& windows,
                      Hours commit) {
    return foresight(scenario, {rules, windows, commit}, run.options);
  });
  add("compare",
      [](const Run& run, const std::vector<Scenario>& scenarios) { return compare(scenarios, run.options); });
  add("lcoe", [](const std::string& path) { return lcoe(path); });
}

}  // namespace
}  // namespace gridwright

PYBIND11_MODULE(_engine, module) {
  using namespace gridwright;
  py::register_local_exception_translator(translate);
  bind_run(module);
  bind_classes(module);
  bind_solves(module);
  module.def("version", version);
  module.def("hours", [](const std::string& text) {
    const Quantity quantity = parse_quantity(text);
    return Conversion(quantity.unit, measures::duration, "")(quantity.number);
  });
  module.def("write_results", [](const std::string& path, const std::map<std::string, std::string>& contents,
                                 const std::vector<std::string>& inputs) {
    ResultFolder folder{path};
    for (const std::string& input : inputs) folder.inputs.add(input);
    folder.write(contents);
  });
}
