#pragma once

#include <optional>
#include <vector>

#include "core/weather.hpp"
#include "physics/irradiance.hpp"

namespace gridwright {

/// What in the weather cannot be right.
std::vector<Problem> weather_doubts(const Weather& weather);

/// A doubt if a tilted plane faces the pole, as it does if its azimuth was meant to count from the south.
std::optional<Problem> azimuth_doubt(const Mounting& mounting, const Site& site);

/// A doubt if the clocks of a zone are hours away from the sun at a site.
std::optional<Problem> zone_doubt(const Site& site, const Zone& zone);

/// The irradiance on the horizontal, W/m2; empty if the weather has none.
Weather::Values global_irradiance(const Weather& weather);

}  // namespace gridwright
