#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// A source of dual bounds: an easier problem whose solutions include all those of a node.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// No solution of the node may be cheaper than the result's `bound`, whatever its status. The status is `infeasible`
  /// only if the node is.
  [[nodiscard]] virtual Solution solve(const Node& node, SearchState& search) const = 0;
};

/// Drops integrality and the exclusions.
class LpRelaxation : public Relaxation {
 public:
  [[nodiscard]] Solution solve(const Node& node, SearchState& search) const override;
};

/// Drops only the exclusions that the node has not written as rows. At the root, HiGHS starts from the incumbent.
class MilpRelaxation : public Relaxation {
 public:
  [[nodiscard]] Solution solve(const Node& node, SearchState& search) const override;
};

}  // namespace gridwright::mip
