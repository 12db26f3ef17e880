#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Moves a usable solution, at the same cost, to the one that every solver should give (docs/equations/ties.md). An
/// exclusion that is still broken afterwards is broken because that lowers the cost.
void break_ties(const Program& program, Solution& solution, const Control& control);

/// Lowers each linking column that has no cost to the least value that the solution needs.
void trim_free_decisions(const Program& program, Solution& solution);

}  // namespace gridwright
