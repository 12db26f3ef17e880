#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// The indices of the exclusions whose two columns are both above zero.
std::vector<int> overlaps(const Program& program, std::span<const double> values);

/// Moves a usable answer, at the same cost, to the one that every solver should give (docs/equations/ties.md).
/// What still runs both ways afterwards does so because it pays.
void settle_ties(const Program& program, Solution& solution, const Control& control);

/// Lowers each horizon-wide column that costs nothing to the least that the answer needs.
void trim_free_decisions(const Program& program, Solution& solution);

}  // namespace gridwright
