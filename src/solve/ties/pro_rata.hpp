#pragma once

#include <vector>

#include "solve/control.hpp"
#include "solve/ties/optimal_face.hpp"

namespace gridwright {

/// Moves an answer within the face, so that in each step the parties of Program::shares use each way in proportion to
/// what they need or offer, as far as their own limits allow. The total of each way stays. Empty if nothing moves.
std::vector<double> shared_pro_rata(const OptimalFace& face, const Solution& solution, const Control& control);

}  // namespace gridwright
