#pragma once

#include <optional>
#include <span>

#include "solve/mip/branching/branching_rule.hpp"

namespace gridwright::mip {

/// The linking integer to branch on; absent if none is fractional. Totals come before all others. After that, the
/// column whose fraction times its cost is largest is the likeliest to move the bound.
std::optional<int> costliest_fraction(const Program& program, std::span<const double> values);

/// Applies once all totals are whole. The first child fixes every total at its value, and each other child makes one
/// total smaller or larger.
class TotalsBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

/// Applies if the totals are whole and the costliest fraction is part of a total of at most 1. Each child gives that
/// unit to one of the parts. Those LPs are small, while ruling out a single part would not move the bound.
class SingleUnitBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

/// Rounds the costliest fraction down in one child and up in the other. The nearer side comes first.
class FractionBranching : public BranchingRule {
 public:
  [[nodiscard]] Children split(const Node& node, std::span<const double> values) const override;
};

}  // namespace gridwright::mip
