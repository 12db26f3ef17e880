#pragma once

#include <vector>

#include "solve/dp/parametric_lp.hpp"
#include "solve/dp/prices.hpp"

namespace gridwright::dp {

/// The costs and bounds of a decomposition's variables. With the bounds of a program, the least total cost is a lower
/// bound on that program: a Lagrangian relaxation. With the copies held at known values, it is the cost of the best
/// schedule for those values. The decomposition and the prices have to outlive it.
struct Lagrangian {
  /// It starts with the bounds of `program`.
  Lagrangian(const Decomposition& decomposition, const Prices& multipliers, const Program& program, Scales magnitudes);

  [[nodiscard]] Interval bounds(int variable) const;
  [[nodiscard]] double cost(int variable) const;
  /// All of the total that belongs to no step.
  [[nodiscard]] double constant() const;

  const Decomposition& parts;
  const Prices& prices;
  Scales scales;
  std::vector<Interval> column_bounds;  ///< They also hold for each column's copies.
};

}  // namespace gridwright::dp
