#include "input/yaml/plausibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// The approximate exchange rate per euro, or absent for a currency that is not listed. An error by a factor of two
/// does not matter, because the limits are far from real values.
std::optional<double> per_euro(std::string_view currency) {
  static constexpr std::array<std::pair<double, std::string_view>, 8> sizes{{
      {1, "eur usd gbp chf cad aud nzd sgd"},
      {5, "pln ron brl ils myr sar aed pen bgn"},
      {10, "dkk sek nok cny hkd mad"},
      {30, "czk mxn zar thb twd"},
      {100, "inr php uah try egp rsd rub"},
      {200, "jpy kes isk huf pkr"},
      {1500, "krw clp ngn"},
      {20'000, "idr vnd"},
  }};
  const auto* found = std::find_if(sizes.begin(), sizes.end(),
                                   [&](const auto& size) { return is_among(lower(currency), size.second); });
  return found == sizes.end() ? std::nullopt : std::optional(found->first);
}

/// Upper limits for plausible values, in the measure's bare unit and in euros.
struct PlausibleLimits {
  const Measure* measure;
  double highest_usual;
  double highest_real;
  std::string_view other_units;  ///< The units in which such numbers are often quoted.
};

constexpr std::array<PlausibleLimits, 4> plausible_limits{{
    {&measures::energy_price, 1, 5, "ct/kWh ¤/MWh"},
    {&measures::power_price, 20'000, 50'000, "¤/MW"},
    {&measures::mass_price, 1, 2, "¤/t"},
    {&measures::emission_factor, 1.5, 5, "g/kWh"},
}};

}  // namespace

std::optional<Problem> magnitude_warning(double value, const Field& field, std::string_view currency) {
  const auto* real = std::find_if(plausible_limits.begin(), plausible_limits.end(),
                                  [&](const PlausibleLimits& each) { return each.measure == field.measure; });
  if (real == plausible_limits.end() || field.may_be_high || !(std::abs(value) > real->highest_real))
    return std::nullopt;
  const std::optional<double> scale = contains(field.measure->bare, "¤") ? per_euro(currency) : 1;
  if (!scale || std::abs(value) <= *scale * real->highest_real) return std::nullopt;
  const auto with_unit = [&](std::string_view unit) {
    return fmt::format("{} {}", replace_all(format::number(value), ",", ""), replace_all(unit, "¤", currency));
  };
  std::vector<std::string> meant;
  for (const std::string_view unit : split(real->other_units, ' ')) {
    if (std::abs(Conversion(unit, *field.measure, currency)(value)) <= *scale * real->highest_usual)
      meant.push_back(with_unit(unit));
  }
  return Problem{"implausible", fmt::format("{} is far above any real value.", with_unit(field.measure->bare)),
                 meant.empty() ? "Check its unit." : fmt::format("Did you mean {}?", list_of(meant, "or"))};
}

std::optional<Problem> thousands_warning(std::string_view text, const Measure& measure) {
  text = trim(text);
  const std::size_t point = text.find_first_not_of("0123456789");
  if (point == 0 || point > 3 || text[point] != '.' || text.front() == '0' ||
      std::min(text.find_first_not_of("0123456789", point + 1), text.size()) != point + 4)
    return std::nullopt;
  const std::string_view unit = text.substr(point + 4);
  if (unit.size() > 1 && contains("eE", unit.substr(0, 1)) && !is_letter(unit[1])) return std::nullopt;  // an exponent
  const bool may_be_thousands = is_among(measure.bare, "kW kWh ¤ ¤/kW kg m2 m3");
  // Two signs of a thousands mark are a decimal that ends in zero, and a yearly energy below 1000 kWh.
  const bool is_small_year =
      &measure == &measures::yearly_energy && (trim(unit).empty() || trim(unit).starts_with("kWh"));
  if (!may_be_thousands || !(text[point + 3] == '0' || is_small_year)) return std::nullopt;
  const std::string decimal = fmt::format("{}{}", parse_number(text.substr(0, point + 4)).value_or(0), unit);
  return Problem{
      "thousands-point", fmt::format("{} is read as {}, since a point is the decimal mark.", quote(text), decimal),
      fmt::format("If it marks thousands, write {}{}{}.", text.substr(0, point), text.substr(point + 1, 3), unit)};
}

}  // namespace gridwright
