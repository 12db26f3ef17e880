#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright::mip {

/// Branch and bound over what HiGHS cannot express or is slow at: exclusions without a derived big-M, and linking
/// integers over a long horizon. Most programs need only the root node.
Solution branch_and_bound(const Program& program, Control& control);

}  // namespace gridwright::mip
