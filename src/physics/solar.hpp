#pragma once

namespace gridwright {

struct PvModule {
  double efficiency = 0.2;
  double nominal_cell_temperature = 45;      ///< NOCT: at 800 W/m2, 20 degrees and 1 m/s.
  double temperature_coefficient = -0.0041;  ///< Of the power, per kelvin above 25 degrees.

  /// Irradiance in W/m2, wind in m/s.
  [[nodiscard]] double cell_temperature(double irradiance, double air_temperature, double wind_speed) const;
  /// The output as a share of the rated power.
  [[nodiscard]] double power(double irradiance, double air_temperature, double wind_speed) const;
};

/// The steady-state curve of a solar collector's data sheet.
struct Collector {
  double optical_efficiency = 0;
  double linear_loss = 0;     ///< W/m2/K
  double quadratic_loss = 0;  ///< W/m2/K2

  /// The heat output in W/m2, with the fluid `rise` kelvins warmer than the air.
  [[nodiscard]] double heat(double irradiance, double rise) const;
};

/// A plant's mean output over `years`, starting at `age`, as a share of its output when new. It loses `rate` a year.
double mean_ageing(double rate, double age, double years);

}  // namespace gridwright
