#pragma once

#include <span>

#include "solve/mip/branching/branching_rule.hpp"

namespace gridwright::mip {

/// The two children that decide an exclusion. One holds its second column at zero, and the other its first.
Children split_exclusion(const Program& program, const Exclusion& pair);

/// Decides a broken exclusion between linking columns, such as a fixed charge's. It takes the one whose first column is
/// largest, since the child that does without that is the likeliest to be pruned. If nothing is broken it decides any
/// that is open, since a very large M can leak through HiGHS's integrality tolerance and leave the bound too low.
class FixedChargeBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

/// Applies if a broken exclusion has no big-M only because linking columns lack upper bounds. It splits the first such
/// column into "up to M", where big-Ms can be derived, and "from M", which its cost soon rules out.
class RangeBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

/// Decides the first broken exclusion.
class ExclusionBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

}  // namespace gridwright::mip
