#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Branch and bound over the linking columns of a long program (docs/equations/integers.md). The
/// decisions of single steps are left to heuristics and bounds, and are never branched on. So it may end with a gap.
void staged_search(SearchState& search);

}  // namespace gridwright::mip
