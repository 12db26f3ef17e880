#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Branch and bound over what HiGHS cannot express: exclusions without a derived big-M. HiGHS solves each node's MILP,
/// and most programs need only the root node.
void milp_search(SearchState& search);

}  // namespace gridwright::mip
