#pragma once

#include "solve/mip/search_state.hpp"

/// Heuristics that solve short MILPs along the horizon, with the linking columns fixed. They are slower than dynamic
/// programming, but keep every row of a window, so they suit ramps, long run times and many stores.
namespace gridwright::mip {

/// Relax-and-fix: windows roll along the horizon, with the relaxation's duals as the prices of what lies beyond each.
/// The LP with that schedule fixed then chooses the linking columns again.
void relax_and_fix(const Solution& relaxed, const Node& node, SearchState& search);

/// Fix-and-optimise: windows of the incumbent are solved again with all else fixed, for as long as that pays.
void fix_and_optimise(const Node& node, SearchState& search);

}  // namespace gridwright::mip
