#pragma once

#include <span>

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Fixes the discrete decisions of `guide`, solves the LP that remains, and submits its solution. The decisions are the
/// rounded integers, and the direction of each exclusion that a relaxation has broken or that this LP breaks.
///
/// It also returns that solution, if there is one. Its duals are marginal prices. If the guide is feasible, the
/// solution costs no more than it. The LP gets a moment to finish after a stop, because its solution may be the one
/// that is kept.
Solution fix_and_resolve(std::span<const double> guide, const Node& node, SearchState& search);

/// The same for a guess. If the staged solver fails on it, HiGHS does not take over.
Solution try_decisions(std::span<const double> guide, const Node& node, SearchState& search);

}  // namespace gridwright::mip
