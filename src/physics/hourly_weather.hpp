#pragma once

#include "core/weather.hpp"

namespace gridwright {

/// Whether its intervals are too long for one position of the sun to stand for each.
bool is_coarse(const Weather& weather);

/// The same weather in hours, with a note that says so. Each interval's irradiance on the horizontal follows the height
/// of the sun and keeps its sum. The other variables are held. Without a site, it is returned as it is.
/// Throws InputError past the limit of rows.
Weather in_hours(const Weather& weather);

}  // namespace gridwright
