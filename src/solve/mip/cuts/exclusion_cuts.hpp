#pragma once

#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// Adds valid inequalities for these exclusions: rows that every solution satisfies if it keeps them. The program gains
/// no integers.
void add_exclusion_cuts(Program& program, const std::vector<int>& exclusions);

}  // namespace gridwright
