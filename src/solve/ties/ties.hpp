#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Moves a usable answer, at the same cost, to the one that every solver should give (docs/equations/ties.md).
/// What still runs both ways afterwards does so because it pays.
void break_ties(const Program& program, Solution& solution, const Control& control);

/// Lowers each horizon-wide column that costs nothing to the least that the answer needs.
void trim_free_decisions(const Program& program, Solution& solution);

}  // namespace gridwright
