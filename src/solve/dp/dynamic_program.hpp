#pragma once

#include <vector>

#include "solve/control.hpp"
#include "solve/dp/lagrangian.hpp"

namespace gridwright::dp {

enum class Wanted {
  bound,     ///< A proven lower bound on the least total cost.
  estimate,  ///< A value near the least total cost, on either side. It is the quickest.
  schedule,  ///< An estimate, and values that cost about that much.
};

struct Result {
  /// Infinite if there is no schedule. It is minus infinity if nothing was found out: the run was stopped, the steps'
  /// problems are too hard, or a bound was wanted and the cost may fall without end.
  double cost = -infinity;
  std::vector<double> values;  ///< Of the decomposition's variables; empty unless a schedule was wanted and found.
  int dead_end = -1;           ///< If there is no schedule: a step from which on there is none.
  bool is_too_hard = false;
};

/// Minimises the total cost by a backward recursion. The cost to go from each step and state is a piecewise-linear
/// function of the store's level, so the level stays continuous. These functions are simplified, which changes the
/// total by about `error` at most, unless they would otherwise have too many pieces.
Result minimise(const Lagrangian& terms, Wanted wanted, double error, Control& control);

}  // namespace gridwright::dp
