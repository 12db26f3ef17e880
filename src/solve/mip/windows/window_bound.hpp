#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// A Lagrangian bound from windows of about a day, each of which is a small MILP with all its stores and rows.
/// `relaxed` is the optimum of the LP `program`, which relaxes a node. The result is at least its bound. The
/// windows are given up unless a sample of them promises to reach `wanted`, and end once the node can be pruned.
double window_bound(const Program& program, const Solution& relaxed, double wanted, SearchState& search);

}  // namespace gridwright::mip
