#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Whether HiGHS finds that some steps from this one on have no solution within the node, whatever all other columns
/// are. Dynamic programming shows where to look, but its own verdict rests on the tolerances of its small LPs.
bool is_infeasible_from(int step, const Node& node, SearchState& search);

}  // namespace gridwright::mip
