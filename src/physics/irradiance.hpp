#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "physics/sun.hpp"

namespace gridwright {

enum class Sky { isotropic, hay_davies, perez };
inline constexpr std::array<std::string_view, 3> sky_names{"isotropic", "haydavies", "perez"};

/// `name` has to be one of `sky_names`.
Sky sky_named(std::string_view name);

/// Angles are in degrees, and azimuths run clockwise from north.
struct Mounting {
  enum class Tracking { fixed, one_axis, vertical_axis, two_axis };

  Tracking tracking = Tracking::fixed;
  std::array<double, 12> tilts{};  ///< By month. For a one-axis tracker, the tilt of the axis.
  double azimuth = 180;            ///< Where the modules face, or the lower end of the axis points.
  double most_rotation = 90;       ///< Of a one-axis tracker.
};

/// The sun and the three irradiances, in W/m2, in one interval.
struct Light {
  SunPosition sun;
  double global = 0;
  double beam = 0;  ///< Direct normal irradiance (DNI).
  double diffuse = 0;
  int month = 1;
};

/// Completes the global, beam and diffuse irradiance. Any two give the third, and the global one alone is split by the
/// Erbs model. Throws InputError if the weather has no site or no horizontal irradiance.
std::vector<Light> daylight(const Weather& weather);

/// The plane-of-array irradiance in W/m2: beam, sky diffuse and ground-reflected.
std::vector<double> plane_irradiance(const std::vector<Light>& lights, const Mounting& mounting, Sky sky,
                                     double albedo);

}  // namespace gridwright
