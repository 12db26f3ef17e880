#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// A primal heuristic: it looks for a good solution near a relaxed one. Each search has its own instance.
class Heuristic {
 public:
  /// The points at which the search calls its heuristics.
  enum class Timing {
    fractional,     ///< A linking integer is fractional, and the search is about to branch on it.
    broken_charge,  ///< An exclusion between linking columns is broken, such as that of a set-up cost.
    open_steps,     ///< Decisions of single steps are open, and dynamic programming has had its turn.
  };

  virtual ~Heuristic() = default;

  /// Passes what it finds to `SearchState::submit`, usually through `fix_and_resolve`. It does not change the tree.
  virtual void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) = 0;
};

}  // namespace gridwright::mip
