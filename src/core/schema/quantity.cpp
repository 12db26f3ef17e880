#include "core/schema/quantity.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <cmath>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// Reads a finite number from the front of the text and removes it.
std::optional<double> take_number(std::string_view& text) {
  const std::string_view digits = text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
  double number = 0;
  const auto [end, error] = fast_float::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || !std::isfinite(number)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return number;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> number = take_number(text);
  return text.empty() ? number : std::nullopt;
}

Quantity parse_quantity(std::string_view text) {
  std::string_view rest = trim(text);
  const std::optional<double> number = take_number(rest);
  if (!number) {
    const bool endless = lower(rest).ends_with("inf") || lower(rest) == "infinity";
    refuse({}, {"not-a-number", quote(text) + " is not a number.",
                endless ? "Leave the key out for no limit." : "Write a number, then its unit if it has one: 50 MW."});
  }
  rest = trim(rest);
  const bool more_digits = !rest.empty() && (contains(",._'", rest.substr(0, 1)) || is_digit(rest.front()));
  if (more_digits && !rest.starts_with("1/")) {
    refuse({}, {"not-a-number", quote(text) + " could be read in more than one way.",
                "Use a decimal point and no thousands marks: 1234.5."});
  }
  if (std::abs(*number) > most::magnitude) {
    refuse({}, {"past-limit", fmt::format("{} is past the limit of {:g}.", quote(text), most::magnitude),
                "Leave the key out for no limit."});
  }
  return {*number, rest};
}

Conversion::Conversion(std::string_view unit, const Measure& measure, std::string_view currency) {
  if (unit.empty()) return;
  const Unit given = parse_unit(unit);
  const Unit bare = parse_unit(measure.bare);
  const Unit rate = bare.over(parse_unit(measure.per));
  per_years_ = given.per_years;
  constexpr double hours_a_year = 8760;
  if (given.exponents == bare.exponents) {
    factor_ = given.factor / bare.factor;
    zero_ = measure.bare == measures::temperature.bare ? given.zero : 0;
  } else if (measure.takes_months && given.measures_as("a")) {
    factor_ = std::round(given.factor * hours_a_year);
  } else if (measure.compounds && given.exponents == bare.over(parse_unit("a")).exponents) {
    factor_ = given.factor * given.per_years;
    compounding_hours_ = given.per_years * hours_a_year;
  } else if (measure.bare == "¤" && measure.per == "a" && given.per_hours > 0 &&
             given.exponents == bare.over(parse_unit("h")).exponents) {
    factor_ = given.factor * hours_a_year;
  } else if (given.exponents == rate.exponents) {
    compounding_hours_ = measure.compounds && given.per_hours > 0 ? given.per_hours : 1;
    factor_ = given.factor * compounding_hours_ / rate.factor;
  } else {
    refuse({}, {"wrong-unit", fmt::format("This is {}, and {} is not a unit of that.", measure.name, quote(unit)),
                measure.example.empty()
                    ? "Leave the unit out."
                    : fmt::format("Use a unit such as {}.", replace_all(measure.example, "¤", currency))});
  }
  if (!given.currency.empty() && !is_currency(given.currency, currency)) {
    refuse({}, {"wrong-currency", fmt::format("{} is not in the scenario's currency, {}.", quote(unit), currency),
                "Convert the amount, or set economics.currency."});
  }
}

double Conversion::operator()(double number) const {
  // Dividing by 100 gives the nearest double to 7%; multiplying by 0.01 does not.
  const double divisor = std::round(1 / factor_);
  const double value = factor_ < 1 && std::abs(divisor * factor_ - 1) < 1e-14 ? number / divisor : number * factor_;
  // 1 - hourly = (1 - given)^(1 / hours)
  return compounding_hours_ == 1 || value >= 1 ? value + zero_ : 1 - std::pow(1 - value, 1 / compounding_hours_);
}

}  // namespace gridwright
