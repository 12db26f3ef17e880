#include "python/arrays.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "core/threads.hpp"
#include "solve/external/external.hpp"

namespace py = pybind11;

namespace gridwright {
namespace {

/// A view of a contiguous array, which its owner has to outlive. The buffer protocol works with every version of NumPy.
template <class Number>
std::span<const Number> numbers_of(const py::object& owner, const char* name) {
  const py::buffer_info buffer = py::buffer(owner.attr(name)).request();
  if (buffer.ndim != 1 || buffer.format != py::format_descriptor<Number>::format() ||
      (buffer.size > 1 && buffer.strides[0] != sizeof(Number)))
    throw py::type_error(std::string(name) + " is not a contiguous array of the right type.");
  return {static_cast<const Number*>(buffer.ptr), static_cast<std::size_t>(buffer.size)};
}

/// The bounds and tags of all columns or of all rows.
struct Members {
  explicit Members(const py::object& arrays)
      : lower(numbers_of<double>(arrays, "lower")),
        upper(numbers_of<double>(arrays, "upper")),
        families(numbers_of<int>(arrays, "families")),
        steps(numbers_of<int>(arrays, "steps")) {}

  [[nodiscard]] Tag tag(std::size_t index) const { return {families[index], steps[index]}; }

  std::span<const double> lower;
  std::span<const double> upper;
  std::span<const int> families;
  std::span<const int> steps;
};

Program program_of(const py::object& arrays) {
  Program program;
  program.steps = arrays.attr("steps").cast<int>();
  program.period_steps = arrays.attr("period_steps").cast<int>();
  for (const py::handle& family : arrays.attr("families")) {
    program.add_family({.owner = family.attr("owner").cast<std::string>(),
                        .name = family.attr("name").cast<std::string>(),
                        .tie_break_weight = family.attr("tie_break_weight").cast<double>(),
                        .is_count = family.attr("is_count").cast<bool>()});
  }
  const Members columns(arrays.attr("columns"));
  const Members rows(arrays.attr("rows"));
  const auto costs = numbers_of<double>(arrays, "costs");
  const auto integers = numbers_of<bool>(arrays, "integers");
  const auto starts = numbers_of<int>(arrays, "starts");
  const auto indices = numbers_of<int>(arrays, "indices");
  const auto values = numbers_of<double>(arrays, "values");
  program.reserve(costs.size(), rows.lower.size(), values.size());
  for (std::size_t index = 0; index < costs.size(); ++index)
    program.add_column({columns.lower[index], columns.upper[index], costs[index], columns.tag(index), integers[index]});
  std::vector<Entry> entries;
  for (std::size_t row = 0; row < rows.lower.size(); ++row) {
    entries.clear();
    for (int at = starts[row]; at < starts[row + 1]; ++at) {
      if (values[at] != 0) entries.push_back({indices[at], values[at]});
    }
    program.add_row({rows.lower[row], rows.upper[row], rows.tag(row)}, entries);
  }
  return program;
}

py::bytearray bytes_of(const std::vector<double>& numbers) {
  const std::span<const std::byte> bytes = std::as_bytes(std::span(numbers));
  return {static_cast<const char*>(static_cast<const void*>(bytes.data())), bytes.size()};
}

}  // namespace

py::dict solve_arrays(const py::object& arrays, const Options& options) {
  using py::literals::operator""_a;
  Control control(options);
  const Program program = program_of(arrays);
  Solution solution;
  {
    const py::gil_scoped_release unlocked;
    with_threads(options.threads, [&] { solution = solve_external(program, control); });
  }
  return py::dict("status"_a = name_of(solution.status), "values"_a = bytes_of(solution.values),
                  "duals"_a = bytes_of(solution.duals), "objective"_a = solution.objective, "bound"_a = solution.bound,
                  "method"_a = control.stats.method, "takeover"_a = control.stats.takeover,
                  "seconds"_a = control.seconds(), "is_out_of_time"_a = control.seconds_left() <= 0);
}

}  // namespace gridwright
