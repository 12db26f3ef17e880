#pragma once

#include "input/series/series_set.hpp"
#include "model/data/bus.hpp"

namespace gridwright {

/// Warns where a storage is sized beside a demand or a supply that a file gives only by the day or the month.
void warn_of_coarse_series(const Record& assets, const std::vector<Bus>& buses, const SeriesSet& series,
                           const TimeAxis& axis, Diagnostics& diagnostics);

}  // namespace gridwright
