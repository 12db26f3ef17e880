#pragma once

#include "core/weather.hpp"

namespace gridwright {

inline constexpr double standard_air_density = 1.225;

/// Heights are in m.
double hellman_factor(double from_height, double to_height, double exponent);
double logarithmic_factor(double from_height, double to_height, double roughness);

/// The air density in kg/m3 at a height, from the temperature at 2 m and the ground pressure in Pa.
double air_density(double temperature, double pressure, double height);
/// The pressure of the standard atmosphere, in Pa.
double pressure_at(double elevation);

/// A power curve with a rating of 1. It rises as a cubic from `cut_in`, and levels off smoothly at `rated_speed`.
PowerCurve generic_curve(double cut_in, double rated_speed, double cut_out);

/// The power is linear between the curve's points, and 0 outside them. In thinner air, each point moves to a higher
/// wind speed (Svenningsen's density correction).
double turbine_power(const PowerCurve& curve, double speed, double density = standard_air_density);

/// A rotor that takes a constant share of the wind's power.
struct Rotor {
  double swept_area = 0;  ///< m2.
  double power_coefficient = 0;

  /// In kW, for m/s and kg/m3.
  [[nodiscard]] double power(double speed, double density) const {
    return 0.5e-3 * density * swept_area * power_coefficient * speed * speed * speed;
  }
};

}  // namespace gridwright
