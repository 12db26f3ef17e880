#pragma once

#include <map>

#include "solve/mip/node.hpp"

namespace gridwright::mip {

/// The open nodes of a branch-and-bound search, and the dual bound that the whole search has proven.
///
/// A node that has been taken out has to be branched on or closed, unless it is infeasible. Until then `bound` does not
/// cover it.
class Tree {
 public:
  /// It starts with the root open. The program has to outlive it.
  explicit Tree(const Program& program);

  [[nodiscard]] bool has_open_nodes() const { return !open_.empty(); }
  /// Best-bound node selection. Among nodes of equal bound, the newest comes first.
  Node take_next();

  /// Opens the children, which start with their parent's bound.
  void branch(const Node& parent, const Children& children);
  /// Ends the search below a node. Its bound goes on limiting that of the tree.
  void close(const Node& node);

  /// Notes a bound for the node with these changes, which holds for all nodes below it.
  void raise_below(const BoundChanges& path, double proven);
  /// Whether the node with the least bound lies below the one with these changes.
  [[nodiscard]] bool is_lowest_below(const BoundChanges& path) const;
  /// Forgets all nodes, and opens the root again with the bound that they have proven.
  void restart();

  /// The least bound of all open and closed nodes. It is infinite if every node was infeasible.
  [[nodiscard]] double bound() const;

 private:
  struct Stored {
    BoundChanges changes;
    std::shared_ptr<const dp::Prices> prices;
  };

  const Program& program_;
  std::multimap<double, Stored> open_;  ///< By bound.
  std::multimap<double, Stored> closed_;
};

}  // namespace gridwright::mip
