#pragma once

#include <optional>
#include <vector>

#include "core/weather.hpp"
#include "physics/irradiance.hpp"

namespace gridwright {

/// Warnings about weather data that cannot be right.
std::vector<Problem> weather_doubts(const Weather& weather);

/// A warning if a tilted plane faces the pole, which suggests that its azimuth was counted from the south.
std::optional<Problem> azimuth_doubt(const Mounting& mounting, const Site& site);

/// A warning if the time zone is hours away from solar time at the site.
std::optional<Problem> zone_doubt(const Site& site, const Zone& zone);

/// The irradiance on the horizontal, W/m2; empty if the weather has none.
Weather::Values global_irradiance(const Weather& weather);

}  // namespace gridwright
