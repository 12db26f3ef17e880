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

/// The irradiance on the horizontal, W/m2; empty if the weather has none.
Weather::Values global_irradiance(const Weather& weather);

}  // namespace gridwright
