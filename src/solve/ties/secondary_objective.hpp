#pragma once

#include <span>
#include <vector>

#include "solve/control.hpp"
#include "solve/ties/optimal_face.hpp"

namespace gridwright {

/// The point of the face with the least sum of Family::reluctance times flow. Empty if `values` is that point already,
/// or if it was not found.
std::vector<double> least_reluctant(const OptimalFace& face, std::span<const double> values, const Control& control);

}  // namespace gridwright
