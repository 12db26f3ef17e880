#pragma once

#include <span>
#include <vector>

#include "solve/mip/cardinality.hpp"
#include "solve/mip/node.hpp"
#include "solve/solution.hpp"

namespace gridwright::mip {

/// A disjunctive relaxation of a cardinality constraint, for given ranges of the sizes (docs/equations/resilience.md).
/// Each flow of a step's balance gets a part w that belongs to the closed state, and those parts have to balance alone:
/// sum a w >= z d. A flow x <= k + c S has w <= z (k + c S), whose product z S is relaxed by McCormick's inequalities.
/// These are exact at both ends of the range of S, so branching on sizes closes the gap that they leave.
class SizeHull {
 public:
  /// Adds its columns and rows to the program, whose bounds give the ranges.
  SizeHull(Program& program, const Cardinality& rule);

  /// Splits the range of the size whose products lower the relaxation's bound the most. There are no children unless
  /// that is by more than `least_gain`. `best` is the incumbent.
  [[nodiscard]] Children split(const Program& program, const Solution& relaxed, std::span<const double> best,
                               double least_gain) const;

 private:
  /// x <= constant + slope x size. Without a size, it is the column's own bound.
  struct Capacity {
    double constant = infinity;
    double slope = 0;
    int size = -1;
  };
  struct Part {
    int flow;
    int closed;  ///< The column of w.
    int indicator;
    int balance;  ///< The row in which it stands.
    double coefficient;
    Capacity capacity;
  };

  static std::vector<Capacity> capacities_of(const Program& program);

  std::vector<Part> parts_;  ///< Those that depend on a size.
};

}  // namespace gridwright::mip
