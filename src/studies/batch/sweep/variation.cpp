#include "studies/batch/sweep/variation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "studies/batch/batch_study.hpp"

namespace gridwright {
namespace {

/// In a table of points, this column names the point and overrides nothing.
constexpr std::string_view name_column = "point";

[[noreturn]] void refuse_form(const std::string& message) {
  refuse({}, {"bad-variation", message,
              "Write PATH=1,2,3 MW, PATH=100..500 by 50 kW, or a distribution: uniform(low, high), normal(mean, "
              "deviation) or triangular(low, likeliest, high), then its unit."});
}

/// Splits at the commas that stand outside brackets and quotes.
std::vector<std::string> split_values(std::string_view text) {
  std::vector<std::string> values(1);
  int depth = 0;
  char quoting = 0;
  for (const char letter : text) {
    if (quoting == 0 && letter == ',' && depth == 0) {
      values.emplace_back();
      continue;
    }
    if (quoting == 0)
      depth += static_cast<int>(letter == '[' || letter == '{') - static_cast<int>(letter == ']' || letter == '}');
    if (letter == '"' || letter == '\'') quoting = quoting == 0 ? letter : (quoting == letter ? '\0' : quoting);
    values.back() += letter;
  }
  for (std::string& value : values) {
    value = std::string(trim(value));
    if (value.empty()) refuse_form("A value is empty.");
  }
  return values;
}

std::vector<std::string> read_list(std::string_view text) {
  std::vector<std::string> values = split_values(text);
  const bool bare = std::all_of(values.begin(), values.end() - 1,
                                [](const std::string& value) { return parse_number(value).has_value(); });
  if (!bare || !is_digit(values.back().at(values.back().front() == '-' && values.back().size() > 1 ? 1 : 0)))
    return values;
  for (const std::string& value : values) {
    if (value.size() > 1 && value[0] == '0' && is_digit(value[1]))
      refuse({}, {"bad-variation", quote(text) + " could be read in more than one way.",
                  "Use a decimal point and no thousands marks."});
  }
  const std::string_view last = values.back();
  const std::size_t digits = last.find_first_not_of("-0123456789.");
  if (digits == std::string_view::npos || !find_unit(trim(last.substr(digits)))) return values;
  const std::string unit(last.substr(digits));
  std::for_each(values.begin(), values.end() - 1, [&](std::string& value) { value += unit; });
  return values;
}

std::vector<std::string> read_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  const std::size_t by = text.find(" by ", dots);
  if (by == std::string_view::npos) refuse_form("The range has no step.");
  std::string unit;
  const std::vector<double> numbers =
      numbers_in_one_unit({std::string(text.substr(0, dots)), std::string(text.substr(dots + 2, by - dots - 2)),
                           std::string(text.substr(by + 4))},
                          unit);
  if (!(numbers[2] > 0)) refuse_form("The step has to be above zero.");
  const double intervals = std::floor(std::abs(numbers[1] - numbers[0]) / numbers[2] + 1e-9);
  check_point_count(intervals + 1);
  std::vector<std::string> values;
  for (int index = 0; index <= static_cast<int>(intervals); ++index) {
    const double value = numbers[0] + std::copysign(index * numbers[2], numbers[1] - numbers[0]);
    values.push_back(quantity_text(std::abs(value) < 1e-9 * numbers[2] ? 0 : value, unit));
  }
  return values;
}

}  // namespace

std::vector<std::string> overrides_of(const std::vector<std::string>& paths, const std::vector<std::string>& row) {
  std::vector<std::string> overrides;
  for (std::size_t index = 0; index < row.size(); ++index) {
    if (paths[index] != name_column && !row[index].empty()) overrides.push_back(paths[index] + "=" + row[index]);
  }
  return overrides;
}

Variation parse_variation(const std::string& text) {
  const std::size_t equals = text.find('=');
  Variation variation{std::string(trim(std::string_view(text).substr(0, equals)))};
  at({"--vary", 0, variation.path}, [&] {
    const std::string_view values = equals == std::string::npos ? "" : trim(std::string_view(text).substr(equals + 1));
    if (values.empty() || variation.path.empty()) refuse_form("This has no values.");
    const std::string_view before_bracket = trim(values.substr(0, values.find('(')));
    if (contains(values, "(") && std::all_of(before_bracket.begin(), before_bracket.end(), is_letter)) {
      variation.distribution = read_distribution(values);
    } else {
      const bool is_range = contains(values, "..") && (is_digit(values.front()) || values.front() == '-');
      variation.values = is_range ? read_range(values) : read_list(values);
    }
  });
  return variation;
}

}  // namespace gridwright
