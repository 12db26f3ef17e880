#include "input/distribution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

[[noreturn]] void refuse_form(const std::string& message) {
  refuse({}, {"bad-variation", message,
              "Write uniform(low, high), normal(mean, deviation) or triangular(low, likeliest, high), then its unit. "
              "Between braces, put it in quotes."});
}

}  // namespace

std::vector<double> numbers_in_one_unit(const std::vector<std::string>& texts, std::string& unit) {
  std::vector<double> numbers;
  for (const std::string& text : texts) {
    const Quantity quantity = parse_quantity(text);
    if (!quantity.unit.empty() && !unit.empty() && quantity.unit != unit)
      refuse({}, {"bad-variation", "The numbers have different units.", "Write one unit, after the last of them."});
    if (!quantity.unit.empty()) unit = quantity.unit;
    numbers.push_back(quantity.number);
  }
  return numbers;
}

Distribution read_distribution(std::string_view text) {
  const std::size_t open = text.find('(');
  const std::size_t close = text.find(')');
  if (open == std::string_view::npos) refuse_form(quote(text) + " is not a distribution.");
  if (close == std::string_view::npos || close < open) refuse_form("A bracket is not closed.");
  const std::string name(trim(text.substr(0, open)));
  std::string unit(trim(text.substr(close + 1)));
  std::vector<std::string> texts;
  for (const std::string_view part : split(text.substr(open + 1, close - open - 1), ',')) {
    if (texts.emplace_back(trim(part)).empty()) refuse_form("A value is empty.");
  }
  const std::vector<double> given = numbers_in_one_unit(texts, unit);
  const bool ordered = name == "normal" ? given.back() >= 0 : std::is_sorted(given.begin(), given.end());
  if (given.size() != (name == "triangular" ? 3 : 2) || !ordered ||
      (name != "uniform" && name != "normal" && name != "triangular"))
    refuse_form(quote(text) + " is not a distribution.");
  const auto quantile = [given](double share) {
    const double width = given.back() - given.front();
    if (given.size() == 2) return given[0] + width * share;
    // The inverse of the triangle's cumulative distribution.
    return share * width < given[1] - given[0] ? given[0] + std::sqrt(share * width * (given[1] - given[0]))
                                               : given[2] - std::sqrt((1 - share) * width * (given[2] - given[1]));
  };
  const bool is_normal = name == "normal";
  const auto draw = [is_normal, given, quantile](Random& random) {
    const double value = is_normal ? given[0] + given[1] * random.normal() : quantile(random.uniform());
    return parse_number(fmt::format("{:.6g}", value)).value_or(value);
  };
  return {draw, is_normal ? given[0] : quantile(0.5), unit};
}

std::string quantity_text(double number, std::string_view unit) {
  return fmt::format("{:.12g}{}{}", number + 0.0, unit.empty() || unit == "%" ? "" : " ", unit);
}

}  // namespace gridwright
