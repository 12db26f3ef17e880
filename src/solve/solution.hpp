#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/bounds.hpp"
#include "gridwright/options.hpp"

namespace gridwright {

/// The gap to which a linear program is solved, and the smallest that can be asked for.
inline constexpr double linear_gap = 1e-7;

inline double relative_gap(double objective, double bound) {
  return std::max(0.0, objective - bound) / std::max(1.0, std::abs(objective));
}

/// The result of a solve. The values, duals and objective have their stated meaning only if it is usable.
struct Solution {
  Status status = Status::stopped;
  std::vector<double> values;  ///< Of the columns.
  std::vector<double> duals;   ///< Of the rows. With integers, those of the LP in which they are fixed.
  double objective = infinity;
  double bound = -infinity;  ///< The dual bound: no solution is cheaper than this.

  [[nodiscard]] bool is_usable() const { return status == Status::optimal || status == Status::feasible; }
  [[nodiscard]] double gap() const { return relative_gap(objective, bound); }
};

}  // namespace gridwright
