#pragma once

#include "solve/dp/decomposition.hpp"
#include "solve/mip/bounds/relaxation.hpp"

namespace gridwright::mip {

/// Dynamic programming needs a finite range of levels. So if the store's size has no maximum, this finds one beyond
/// which the node has no solution that beats the incumbent. It takes one LP, and gives nothing if that fails.
BoundChanges limit_store_size(const dp::Decomposition& parts, const Node& node, LpRelaxation& relaxation,
                              SearchState& search);

}  // namespace gridwright::mip
