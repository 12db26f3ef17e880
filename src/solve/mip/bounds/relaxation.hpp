#pragma once

#include <optional>

#include "solve/mip/cuts/separator.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// A source of dual bounds: an easier problem whose solutions include all those of a node.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  /// Solves it, cuts off its rays, and raises the node's bound. Returns nothing if that finishes the node: it is
  /// infeasible, or has been closed or branched on.
  [[nodiscard]] std::optional<Solution> bound(Node& node, Separator& separator, SearchState& search);

 private:
  /// No solution of the node may be cheaper than the result's `bound`, whatever its status. The status is `infeasible`
  /// only if the node is.
  [[nodiscard]] virtual Solution solve(const Node& node, SearchState& search) = 0;
};

/// Drops integrality and the exclusions. A node starts from the ordering and an early iterate of an earlier node of the
/// same shape, and its solve ends once the node can be pruned.
class LpRelaxation : public Relaxation {
 public:
  /// For any LP that may have the shape of a node's.
  [[nodiscard]] Solution solve_warm(const Program& program, Control& control);

 private:
  [[nodiscard]] Solution solve(const Node& node, SearchState& search) override;

  std::vector<SharedWarmStart> warm_starts_;
};

/// Drops only the exclusions that the node has not written as rows. At the root, HiGHS starts from the incumbent.
class MilpRelaxation : public Relaxation {
 private:
  [[nodiscard]] Solution solve(const Node& node, SearchState& search) override;
};

}  // namespace gridwright::mip
