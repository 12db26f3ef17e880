#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "program/program.hpp"

namespace gridwright::dp {
struct Prices;
}

namespace gridwright::mip {

/// Narrows one column's bounds.
struct BoundChange {
  int column;
  double lower;
  double upper;

  bool operator==(const BoundChange&) const = default;
};
using BoundChanges = std::vector<BoundChange>;

/// The result of branching: for each child, the bound changes that it adds to its parent's. The first child is
/// processed first.
using Children = std::vector<BoundChanges>;

/// A node of the branch-and-bound tree while it is processed: the original program with narrower bounds, and the rows
/// and binaries that have been added at this node. Its children do not inherit those rows. The original is copied when
/// it is first changed, and has to outlive the node.
class Node {
 public:
  Node(const Program& original, const BoundChanges& changes, double bound);

  [[nodiscard]] const Program& original() const { return original_; }
  /// Its first columns and rows are those of the original.
  [[nodiscard]] const Program& program() const { return changed_ ? *changed_ : original_; }
  [[nodiscard]] bool is_unchanged() const { return !changed_; }
  Program& edit() { return changed_ ? *changed_ : changed_.emplace(original_); }

  /// Adds bound changes, which its children inherit.
  void narrow(const BoundChanges& more);

  /// All bound changes on the path from the root.
  [[nodiscard]] const BoundChanges& changes() const { return changes_; }
  /// Whether those changes leave a column without any value.
  [[nodiscard]] bool has_crossed_bounds() const;

  /// The dual bound: no solution within this node is cheaper.
  [[nodiscard]] double bound() const { return bound_; }
  void raise_bound(double proven);

  /// Records that an exclusion has its cuts at this node. Returns false if it had them already.
  bool mark_cut(int exclusion);

  /// The multipliers of its Lagrangian bound, which its children inherit. Null until the linking decisions are whole.
  std::shared_ptr<const dp::Prices> prices;

 private:
  void propagate_totals();

  const Program& original_;
  std::optional<Program> changed_;
  BoundChanges changes_;
  double bound_;
  std::vector<bool> has_cuts_;
};

}  // namespace gridwright::mip
