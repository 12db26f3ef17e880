#pragma once

#include <span>
#include <vector>

#include "solve/control.hpp"
#include "solve/ties/optimal_face.hpp"

namespace gridwright {

/// The point of the face that minimises the sum of Family::tie_break_weight x value. Empty if `values` is that point
/// already, or if it was not found.
std::vector<double> minimise_tie_break_weight(const OptimalFace& face, std::span<const double> values,
                                              const Control& control);

}  // namespace gridwright
