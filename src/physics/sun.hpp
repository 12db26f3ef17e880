#pragma once

#include <numbers>

#include "core/weather.hpp"

namespace gridwright {

inline constexpr double degree = std::numbers::pi / 180;

/// Angles are in radians. Azimuths run clockwise from north.
struct SunPosition {
  double zenith = 0;  ///< The apparent zenith angle, which includes refraction.
  double azimuth = 0;
  double hour_angle = 0;        ///< From -pi to pi; 0 at solar noon.
  double extraterrestrial = 0;  ///< W/m2 at right angles to the sun.
};

/// Uses the Astronomical Almanac's short formulas, which are good to 0.01 degrees from 1950 to 2050. `instant` is in
/// seconds since 1970-01-01 00:00 UTC.
SunPosition sun_position(const Site& site, double instant);

}  // namespace gridwright
