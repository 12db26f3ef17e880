#pragma once

#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// Writes these exclusions as big-M rows, with a new binary for each that is not an indicator. Every M comes from bound
/// propagation, and an exclusion without a usable M is skipped. Returns the exclusions that were written.
std::vector<int> linearise_exclusions(Program& program, const std::vector<int>& exclusions);

/// Does the same for all indicators. Returns the indicators that were skipped.
std::vector<int> linearise_indicators(Program& program);

/// Extends a solution by values for the binaries that these functions have added, with rows from `first_added_row` on.
void complete_start(const Program& program, int first_added_row, std::vector<double>& start);

}  // namespace gridwright
