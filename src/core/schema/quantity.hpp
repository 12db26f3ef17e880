#pragma once

#include <optional>
#include <string_view>

#include "core/schema/units.hpp"

namespace gridwright {

/// What a field measures, and so which units it takes.
struct Measure {
  std::string_view name;      ///< For messages: "a power".
  std::string_view bare;      ///< The unit of a bare number; "¤" is the scenario's currency.
  std::string_view example;   ///< A unit that users would write.
  std::string_view per;       ///< "a" or "h" for a rate whose "/a" or "/h" may be left out.
  bool compounds = false;     ///< Set for a loss rate: "3%/month" is converted by compounding.
  bool takes_months = false;  ///< Set for a duration that need not follow the calendar. A month is then 730 h.
};

namespace measures {
inline constexpr Measure number{"a plain number", "", ""};
inline constexpr Measure share{"a share", "", "%"};
inline constexpr Measure hourly_share{"a share an hour", "", "%/h", "h"};
inline constexpr Measure hourly_loss{"a share an hour", "", "%/h", "h", true};
inline constexpr Measure yearly_share{"a share a year", "", "%/a", "a"};
inline constexpr Measure power{"a power", "kW", "kW"};
inline constexpr Measure energy{"an energy", "kWh", "kWh"};
inline constexpr Measure yearly_energy{"an energy a year", "kWh", "MWh/a", "a"};
inline constexpr Measure duration{"a duration", "h", "min"};
inline constexpr Measure window{"a duration", "h", "min", "", false, true};
inline constexpr Measure years{"a number of years", "a", "a"};
inline constexpr Measure yearly_mass{"a mass a year", "kg", "t/a", "a"};
inline constexpr Measure emission_factor{"a mass per energy", "kg/kWh", "g/kWh"};
inline constexpr Measure money{"an amount of money", "¤", "¤"};
inline constexpr Measure energy_price{"a price per energy", "¤/kWh", "¤/kWh"};
inline constexpr Measure power_price{"a price per power", "¤/kW", "¤/kW"};
inline constexpr Measure yearly_energy_price{"a price per energy and year", "¤/kWh", "¤/kWh/a", "a"};
inline constexpr Measure yearly_power_price{"a price per power and year", "¤/kW", "¤/kW/a", "a"};
inline constexpr Measure waiting_price{"a price per energy and hour", "¤/kWh", "¤/kWh/h", "h"};
inline constexpr Measure mass_price{"a price per mass", "¤/kg", "¤/t"};
inline constexpr Measure yearly_money{"an amount of money a year", "¤", "¤/a", "a"};
inline constexpr Measure hourly_money{"an amount of money an hour", "¤", "¤/h", "h"};
inline constexpr Measure power_ramp{"a change of power in time", "kW/h", "kW/min"};
inline constexpr Measure mass{"a mass", "kg", "t"};
inline constexpr Measure length{"a length", "m", "m"};
inline constexpr Measure area{"an area", "m2", "m2"};
inline constexpr Measure volume{"a volume", "m3", "m3"};
inline constexpr Measure speed{"a speed", "m/s", "m/s"};
inline constexpr Measure flow{"a flow of water", "m3/s", "m3/s"};
inline constexpr Measure angle{"an angle", "°", "deg"};
inline constexpr Measure temperature{"a temperature", "°C", "°C"};
inline constexpr Measure share_per_kelvin{"a share per kelvin", "1/K", "%/K"};
inline constexpr Measure pressure{"a pressure", "Pa", "hPa"};
inline constexpr Measure irradiance{"an irradiance", "W/m2", "W/m2"};
inline constexpr Measure voltage{"a voltage", "V", "kV"};
inline constexpr Measure current{"a current", "A", "A"};
inline constexpr Measure impedance{"an impedance", "ohm", "ohm"};
inline constexpr Measure reactive_power{"a reactive power", "kvar", "kvar"};
inline constexpr Measure apparent_power{"an apparent power", "kVA", "kVA"};
}  // namespace measures

/// A number and the unit written after it, if any.
struct Quantity {
  double number = 0;
  std::string_view unit;
};

/// The whole text as a plain number, if it is one.
std::optional<double> parse_number(std::string_view text);

/// Splits "50 MW". Throws InputError.
Quantity parse_quantity(std::string_view text);

/// Turns numbers in one unit into a measure's bare unit.
class Conversion {
 public:
  Conversion() = default;
  /// Throws InputError if the unit does not fit the measure or names another currency. An empty unit is the bare one.
  Conversion(std::string_view unit, const Measure& measure, std::string_view currency);

  [[nodiscard]] double operator()(double number) const;
  /// The period of a rate, in years: 1 for "per year", 1/12 for "per month", and 0 if the unit names none.
  [[nodiscard]] double per_years() const { return per_years_; }

 private:
  double factor_ = 1;
  double zero_ = 0;
  double compounding_hours_ = 1;
  double per_years_ = 0;
};

}  // namespace gridwright
