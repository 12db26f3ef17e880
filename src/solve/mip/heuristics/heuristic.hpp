#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// A primal heuristic: it looks for a good solution near a relaxed one. Each search has its own instance.
class Heuristic {
 public:
  /// The points at which the search calls its heuristics.
  enum class Timing {
    before_milp,  ///< A long MILP has no incumbent and is about to go to HiGHS. The solution is the LP relaxation's.
    fractional,   ///< The solution has a fractional integer, on which the search is about to branch.
    integral,     ///< The solution has whole integers, but may break exclusions or hold columns that the node added.
  };

  virtual ~Heuristic() = default;

  /// Passes what it finds to `SearchState::submit`, usually through `fix_and_resolve`. It does not change the tree.
  virtual void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) = 0;
};

}  // namespace gridwright::mip
