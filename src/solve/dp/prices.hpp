#pragma once

#include <span>
#include <vector>

#include "solve/dp/decomposition.hpp"

namespace gridwright::dp {

/// The objective of a decomposition, with Lagrange multipliers for the rows that it leaves out and for the equality of
/// each copy with its column.
struct Prices {
  /// `program` has the columns and rows of the decomposition's program, which valid inequalities may follow. `duals`
  /// are of its first rows. Any duals will do, and those of an optimal LP give at least that LP's bound.
  Prices(const Decomposition& parts, const Program& program, std::span<const double> duals);

  /// Moves this share of the way to other prices of the same decomposition.
  void blend(const Prices& other, double share);
  /// Raises the cost of each slack by this share of the usual dual of its equations, which is at least `least_dual`.
  void penalise_slack(const Decomposition& parts, std::span<const double> duals, double share, double least_dual);

  std::vector<double> of_columns;    ///< Each column's cost, less what its priced rows and its copies pay.
  std::vector<double> of_variables;  ///< The cost of each copy and slack.
  double offset = 0;

 private:
  void price_row(const Program& program, int row, double dual);
  void price_copy(const Decomposition& parts, int copy, double amount);
  void price_local_rows(const Decomposition& parts, const Program& program, std::span<const double> duals);
  void price_added_rows(const Decomposition& parts, const Program& program, std::span<const double> duals);
};

}  // namespace gridwright::dp
