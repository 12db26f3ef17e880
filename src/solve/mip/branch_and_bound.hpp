#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright::mip {

/// Solves a program with its integers and exclusions: a long one by `staged_search`, and a short one or what that has
/// left by `milp_search`. A plain LP needs only the root node of either.
Solution branch_and_bound(const Program& program, Control& control);

}  // namespace gridwright::mip
