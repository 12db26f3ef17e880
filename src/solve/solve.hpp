#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Solves an LP or MILP with its exclusions, and verifies the solution. If the program is unbounded, the values are a
/// ray: a direction in which the cost falls without end. Throws std::runtime_error if no solver's answer passes.
Solution solve(const Program& program, Control& control);

}  // namespace gridwright
