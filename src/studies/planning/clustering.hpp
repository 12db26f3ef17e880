#pragma once

#include <vector>

#include "model/window.hpp"

namespace gridwright {

/// Groups the stretches of some series into `count` clusters (Ward), and chooses one of each so that together they keep
/// the series' means. Each of `extremes` is a cluster of its own. The series are scaled by how much they matter.
Sample take_sample(const std::vector<Series>& features, int stretches, int length, int count,
                   const std::vector<int>& extremes);

}  // namespace gridwright
