#pragma once

#include <vector>

#include "model/blocks/time_slice.hpp"

namespace gridwright {

/// Groups the periods of some series into `count` clusters (Ward), and chooses one of each so that together they keep
/// the series' means. Each of `extremes` is a cluster of its own. The series are scaled by how much they matter.
RepresentativePeriods choose_periods(const std::vector<Series>& features, int periods, int length, int count,
                                     const std::vector<int>& extremes);

}  // namespace gridwright
