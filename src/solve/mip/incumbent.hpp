#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solve/solution.hpp"

namespace gridwright::mip {

/// The best solution that a search has found, or the ray that shows the program to be unbounded.
class Incumbent {
 public:
  [[nodiscard]] bool exists() const { return best_.is_usable(); }
  [[nodiscard]] bool is_unbounded() const { return best_.status == Status::unbounded; }
  [[nodiscard]] const Solution& solution() const { return best_; }
  /// Whether there is a solution, and its cost is within this relative gap of the bound.
  [[nodiscard]] bool is_within(double gap, double bound) const {
    return exists() && relative_gap(best_.objective, bound) <= gap;
  }

  /// Keeps the solution if it is the cheapest so far. It has to be feasible for the original program, exclusions
  /// included.
  void offer(Solution solution) {
    if (solution.objective < best_.objective) best_ = std::move(solution);
  }
  void set_unbounded(std::vector<double> ray) { best_ = {Status::unbounded, std::move(ray), {}, -infinity}; }

  /// Gives up the solution as the result of a search that has proven `bound` and was asked for `gap`.
  Solution release(double gap, double bound) {
    if (is_unbounded()) return std::move(best_);
    if (!exists()) return {bound == infinity ? Status::infeasible : Status::stopped};
    best_.bound = std::min(bound, best_.objective);
    best_.status = is_within(gap, bound) ? Status::optimal : Status::feasible;
    return std::move(best_);
  }

 private:
  Solution best_;
};

}  // namespace gridwright::mip
