#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "solve/control.hpp"
#include "solve/mip/incumbent.hpp"
#include "solve/mip/tree.hpp"

namespace gridwright::mip {

/// What the parts of one branch-and-bound search share. The program and the control have to outlive it.
struct SearchState {
  SearchState(const Program& original, Control& shared)
      : program(original),
        control(shared),
        tree(original),
        was_broken(original.exclusions.size()),
        is_discrete(original.has_integers()) {}

  const Program& program;
  Control& control;
  Tree tree;
  Incumbent incumbent;
  std::vector<bool> was_broken;  ///< For each exclusion, whether any relaxation has broken it.
  bool is_discrete;  ///< False while the program has behaved as a plain LP: it has no integers, and no exclusion has
                     ///< mattered.

  /// The relative gap at which the search ends.
  [[nodiscard]] double target_gap() const {
    return is_discrete ? std::max(control.options.gap, linear_gap) : linear_gap;
  }
  /// Whether the node cannot improve on the incumbent by more than the target gap.
  [[nodiscard]] bool can_prune(const Node& node) const { return incumbent.is_within(target_gap(), node.bound()); }

  void record_broken(const std::vector<int>& exclusions) {
    is_discrete = true;
    for (const int index : exclusions) was_broken[index] = true;
  }

  /// Offers the incumbent a solution that was found while `node` was processed, and updates the gap that progress
  /// shows.
  void submit(Solution solution, const Node& node) {
    incumbent.offer(std::move(solution));
    if (is_discrete)
      control.search_gap = relative_gap(incumbent.solution().objective, std::min(tree.bound(), node.bound()));
  }

  /// Opens the children and counts them.
  void branch(const Node& parent, const Children& children) {
    tree.branch(parent, children);
    control.stats.nodes += std::ssize(children);
    control.phase = "branching";
  }
};

}  // namespace gridwright::mip
