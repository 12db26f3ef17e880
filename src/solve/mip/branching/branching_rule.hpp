#pragma once

#include <span>

#include "solve/mip/node.hpp"

namespace gridwright::mip {

/// A way to split a node. The search asks its rules in turn, and takes the first that gives children.
class BranchingRule {
 public:
  virtual ~BranchingRule() = default;

  /// `values` solve the node's relaxation. The children together have to hold every solution of the node. Returns no
  /// children if the rule does not apply.
  [[nodiscard]] virtual Children split(const Node& node, std::span<const double> values) const = 0;
};

}  // namespace gridwright::mip
