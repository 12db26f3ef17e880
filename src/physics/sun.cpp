#include "physics/sun.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

SunPosition sun_position(const Site& site, double instant) {
  const double days = instant / seconds_a_day - 10'957.5;  // since noon on 2000-01-01
  const double anomaly = (357.528 + 0.9856003 * days) * degree;
  const double longitude =
      (280.460 + 0.9856474 * days + 1.915 * std::sin(anomaly) + 0.020 * std::sin(2 * anomaly)) * degree;
  const double obliquity = (23.439 - 4e-7 * days) * degree;
  const double right_ascension = std::atan2(std::cos(obliquity) * std::sin(longitude), std::cos(longitude));
  const double declination = std::asin(std::sin(obliquity) * std::sin(longitude));
  const double sidereal_time = (280.46061837 + 360.98564736629 * days + site.longitude) * degree;
  const double hour_angle = std::remainder(sidereal_time - right_ascension, 2 * std::numbers::pi);

  const double latitude = site.latitude * degree;
  const double height =
      std::sin(latitude) * std::sin(declination) + std::cos(latitude) * std::cos(declination) * std::cos(hour_angle);
  double elevation = std::asin(std::clamp(height, -1.0, 1.0)) / degree;
  if (elevation > -0.83)
    elevation += 1.02 / (60 * std::tan((elevation + 10.3 / (elevation + 5.11)) * degree));  // Saemundsson
  // An arcsine would mirror the azimuths north of east and west, so this uses atan2.
  const double from_south = std::atan2(
      std::cos(declination) * std::sin(hour_angle),
      std::cos(declination) * std::cos(hour_angle) * std::sin(latitude) - std::sin(declination) * std::cos(latitude));
  const double distance = 1.00014 - 0.01671 * std::cos(anomaly) - 0.00014 * std::cos(2 * anomaly);
  return {(90 - elevation) * degree, std::numbers::pi + from_south, hour_angle, 1366.1 / (distance * distance)};
}

}  // namespace gridwright
