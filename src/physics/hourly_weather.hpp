#pragma once

#include "core/weather.hpp"

namespace gridwright {

/// Whether the weather's intervals are too long for one position of the sun to represent each.
bool is_coarse(const Weather& weather);

/// Resamples the weather to hours, and adds a note that says so. Within each interval, the horizontal irradiance
/// follows the sun's elevation and keeps its sum. The other variables are held constant. Weather without a site is
/// returned unchanged. Throws InputError if the result would pass the limit on rows.
Weather in_hours(const Weather& weather);

}  // namespace gridwright
