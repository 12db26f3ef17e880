#pragma once

#include <span>

#include "solve/dp/decomposition.hpp"
#include "solve/mip/node.hpp"

namespace gridwright::mip {

/// Spatial branching: splits the range of a size that the steps have copies of. The Lagrangian bound rises as these
/// ranges shrink, since a step can then gain less by choosing a size of its own. The node needs its prices.
///
/// `best` are the values of the incumbent. The ranges become narrow around them, and stay wide far away. Returns no
/// children once all ranges are too narrow to matter at this gap.
Children split_size(const dp::Decomposition& parts, const Node& node, std::span<const double> best, double gap);

}  // namespace gridwright::mip
