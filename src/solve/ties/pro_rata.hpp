#pragma once

#include <vector>

#include "solve/control.hpp"
#include "solve/ties/optimal_face.hpp"

namespace gridwright {

/// Moves a solution within its face, so that in each step all parties of Program::shares use each way for the same part
/// of their need or offer, as far as their limits allow. The total of each way is kept. Empty if nothing moves.
std::vector<double> share_pro_rata(const OptimalFace& face, const Solution& solution, const Control& control);

}  // namespace gridwright
