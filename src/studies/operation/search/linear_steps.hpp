#pragma once

#include "studies/operation/search/design_space.hpp"

/// Searches that follow the edge of a limit, on which a change of one size alone is either dearer or misses the limit.
namespace gridwright {

/// Sequential linear programming from the best design, with slopes from central differences and a shrinking trust
/// region. It ends with the budget at the latest. `spans` gives each size a scale.
void follow_limit(DesignSpace& space, const Sizes& spans);

/// Scales all that `start` adds by one factor, until the limits are just met.
void scale_to_limit(DesignSpace& space, const Sizes& start);

}  // namespace gridwright
