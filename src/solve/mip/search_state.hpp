#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "solve/control.hpp"
#include "solve/mip/cardinality.hpp"
#include "solve/mip/incumbent.hpp"
#include "solve/mip/tree.hpp"

namespace gridwright::dp {
class Decomposer;
}

namespace gridwright::mip {

/// What the parts of one branch-and-bound search share. The program and the control have to outlive it.
struct SearchState {
  SearchState(const Program& original, Control& shared);

  const Program& program;
  Control& control;
  Tree tree;
  Incumbent incumbent;
  std::vector<bool> was_broken;  ///< For each exclusion, whether any relaxation has broken it.
  bool is_discrete;  ///< False while the program has behaved as a plain LP: it has no integers, and no exclusion has
                     ///< mattered.
  std::shared_ptr<dp::Decomposer> decomposer;  ///< Null until single steps have to be decided.
  bool is_too_hard_for_dp = false;             ///< The problems of single steps have turned out to take too long.
  std::optional<Cardinality> cardinality;      ///< Only if it has too many steps to branch on.
  double cardinality_multiplier = 0;           ///< As the last schedule has left it, or 0 before the first.

  /// The relative gap at which the search ends.
  [[nodiscard]] double target_gap() const;
  /// Whether the node cannot improve on the incumbent by more than the target gap.
  [[nodiscard]] bool can_prune(const Node& node) const { return incumbent.is_within(target_gap(), node.bound()); }
  /// The bound from which a node can be pruned. Infinite without an incumbent.
  [[nodiscard]] double cutoff() const;
  /// The gap of the whole search between two nodes. Infinite without an incumbent.
  [[nodiscard]] double gap() const;

  /// Whether HiGHS can be expected to take on the whole MILP. On a year with decisions in most steps, it would need
  /// minutes for its root node alone. Its relaxation of a cardinality constraint is too weak at any length.
  [[nodiscard]] bool suits_highs() const;

  void record_broken(const std::vector<int>& exclusions);
  /// Offers the incumbent a solution that was found while `node` was processed.
  void submit(Solution solution, const Node& node);
  /// Raises the bound of the node that is being processed.
  void raise_bound(Node& node, double proven);
  /// Opens the children and counts them.
  void branch(const Node& parent, const Children& children);
  /// Shows the progress of the search while `node` is processed.
  void report(const Node& node);
};

}  // namespace gridwright::mip
