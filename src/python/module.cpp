// The compiled part of the Python package. Users call it through the modules in python/gridwright.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <system_error>

#include "api/access.hpp"
#include "commands/request.hpp"
#include "commands/table.hpp"
#include "core/diagnostics.hpp"
#include "importers/mvs/import.hpp"
#include "importers/pypsa/import.hpp"
#include "python/arrays.hpp"
#include "studies/batch/point_solver.hpp"
#include "studies/batch/runner.hpp"
#include "studies/batch/serialization.hpp"

namespace py = pybind11;

namespace gridwright {
namespace {

using Texts = std::vector<std::string>;
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// One call of a command. Another thread may stop it.
struct Run {
  explicit Run(const std::string& command) : request(find_command(command)) {}

  [[nodiscard]] Options options() const {
    auto given = request.get<Options>();
    given.stop = &stop;
    return given;
  }

  CommandRequest request;
  std::atomic<bool> stop = false;
};

py::list tuples_of(const std::vector<Diagnostic>& diagnostics) {
  py::list all;
  const auto text = [](const std::string& bytes) { return py::bytes(bytes).attr("decode")("utf-8", "replace"); };
  for (const Diagnostic& each : diagnostics)
    all.append(
        py::make_tuple(each.code, text(each.file), each.line, text(each.field), text(each.message), text(each.fix)));
  return all;
}

/// Paths are returned as bytes, because they need not be UTF-8.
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

/// NumPy's scalars count as numbers. Anything that JSON cannot hold becomes null, which no option accepts.
Json json_of(const py::handle& value) {
  if (py::isinstance<py::str>(value)) return value.cast<std::string>();
  if (py::isinstance<py::list>(value)) {
    Json list = Json::array();
    for (const py::handle& item : value) list.push_back(json_of(item));
    return list;
  }
  try {
    if (!py::hasattr(value, "__index__")) return value.cast<double>();
    return value < py::int_(0) ? Json(value.cast<std::int64_t>()) : Json(value.cast<std::uint64_t>());
  } catch (const py::cast_error&) {
    return {};
  }
}

void set_option(Run& run, const std::string& name, const py::object& value) {
  const Option* option = run.request.command().find_option(name);
  if (option == nullptr) throw py::key_error(name);
  const std::string argument = option->python.name.empty() ? name : option->python.name;
  const Json given = option->value.type == ValueType::flag ? Json(static_cast<bool>(py::bool_(value))) : json_of(value);
  at({.field = argument}, [&] {
    if (!read_value(option->value, given))
      throw py::type_error(argument + " cannot be " + py::repr(value).cast<std::string>() + ".");
    run.request.set(*option, given);
  });
}

Texts solver_option_names(const Run& run) {
  Texts names;
  for (const Option& option : run.request.command().options) {
    if (option.python.kind == PythonParameter::Kind::solver_option) names.push_back(option.name);
  }
  return names;
}

/// With an empty `solve_points`, the points are solved in this process.
Study run_batch_study(const Run& run, const std::vector<Scenario>& scenarios, const SolvePoints& solve_points) {
  const Delegation delegation = delegation_to(solve_points);
  return Access::study(
      run_batch(*run.request.study(scenarios), {run.options(), "", solve_points ? &delegation : nullptr}));
}

std::string solve_point(const Run& run, const Scenario& scenario, const std::string& point) {
  return row_to_text(PointSolver(Access::system(scenario), run.options()).solve(point_from_text(point)).row);
}

void bind_run(py::module_& module) {
  const auto solve = [](const Run& run, const Scenario& scenario) {
    return run.request.command().solve(scenario, run.request, run.options());
  };
  py::class_<Run>(module, "Run")
      .def(py::init<std::string>())
      .def("solver_options", solver_option_names)
      .def("set", set_option)
      .def("add_path", [](Run& run, const std::string& path) { run.request.paths.push_back(path); })
      .def("stop", [](Run& run) { run.stop = true; })
      .def("solve", solve, Unlocked())
      .def("solve_arrays", [](const Run& run, const py::object& arrays) { return solve_arrays(arrays, run.options()); })
      .def("study", run_batch_study, Unlocked())
      .def("solve_point", solve_point, Unlocked());
}

/// Returns the warnings and the differences.
template <class Import>
py::tuple run_import(const std::string& folder, Import import) {
  importers::Imported imported;
  {
    const py::gil_scoped_release unlocked;
    imported = importers::import_into(folder, import);
  }
  return py::make_tuple(tuples_of(imported.warnings), imported.differences);
}

void bind_imports(py::module_& module) {
  module.def("import_mvs", [](const std::string& project, const std::string& folder, bool is_exact) {
    return run_import(folder, [&] { return importers::mvs::import_project(project, is_exact); });
  });
  module.def("import_pypsa", [](const std::string& network, const std::string& folder) {
    return run_import(folder, [&] { return importers::pypsa::import_network(network); });
  });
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
      .def("block", &Result::block)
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

}  // namespace
}  // namespace gridwright

PYBIND11_MODULE(_engine, module) {
  using namespace gridwright;
  py::register_local_exception_translator(translate);
  bind_run(module);
  bind_classes(module);
  bind_imports(module);
  module.def("version", version);
  module.def("write_results", [](const std::string& path, const std::map<std::string, std::string>& contents,
                                 const std::vector<std::string>& inputs) {
    ResultFolder folder{path};
    for (const std::string& input : inputs) folder.inputs.add(input);
    folder.write(contents);
  });
}
