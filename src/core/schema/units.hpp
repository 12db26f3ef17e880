#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gridwright {

/// The exponents of energy, time, mass, money, calendar years, length, angle, temperature and voltage. Years and hours
/// are separate dimensions, because a year has no fixed number of hours. The last one keeps kvar (1) and kVA (2) apart
/// from kW.
using Exponents = std::array<std::int8_t, 10>;

/// A parsed unit: its dimension, and the factor that converts its numbers to base units.
struct Unit {
  double factor = 1;  ///< To kWh, hours, kg, whole currency, years, metres, degrees, kelvins and kV.
  Exponents exponents{};
  std::string currency;  ///< The code or sign as written; empty if the unit names none.
  double per_years = 0;  ///< The span of a unit that is "per year" (1) or "per month" (1/12).
  double per_hours = 0;  ///< The span of a unit that is "per hour", "per day" and so on.

  double zero = 0;  ///< For a temperature: its 0 in degrees Celsius.

  /// Whether it has the same dimension as the other unit.
  [[nodiscard]] bool measures_as(std::string_view other) const;
  [[nodiscard]] Unit times(const Unit& other) const;
  [[nodiscard]] Unit over(const Unit& other) const;
};

/// Reads a unit such as "EUR/kW/a" or "ct per kWh". Throws InputError.
Unit parse_unit(std::string_view text);
/// The same, but absent if the text is no unit.
std::optional<Unit> find_unit(std::string_view text);
/// The same without the units of a feeder, since an A or a V in a file's header is seldom a unit.
std::optional<Unit> find_unit_in_file(std::string_view text);

/// Whether a currency as written in a unit ("€", "usd") can be the one with this code.
bool is_currency(std::string_view written, std::string_view code);

}  // namespace gridwright
