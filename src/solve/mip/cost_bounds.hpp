#pragma once

#include "program/program.hpp"

namespace gridwright {

/// Gives horizon-wide columns without an upper bound the largest value that they have in any relaxed answer that is no
/// dearer than a known one. This loses no optimum, and takes a solve for each.
void bound_by_cost(Program& program);

}  // namespace gridwright
