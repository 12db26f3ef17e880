#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "program/program.hpp"
#include "solve/dp/piecewise.hpp"

namespace gridwright::dp {

/// The magnitudes of a program's numbers, from which the tolerances of its steps follow.
struct Scales {
  double flow = 1;   ///< The largest value of a column.
  double price = 1;  ///< A usual cost for one unit of a column.

  /// This stands in for an infinite bound.
  [[nodiscard]] double far() const { return 1e3 * flow; }
};

/// A set of at most 64 columns, one bit for each.
using ColumnSet = std::uint64_t;

/// A small dense LP, solved by the dual simplex method. Its first column is a parameter: `trace` gives the least cost
/// as a function of that column's value. A year has some 100,000 of these LPs, and a call of HiGHS would take a hundred
/// times as long as their few pivots.
class ParametricLp {
 public:
  static constexpr int most_columns = 64;

  explicit ParametricLp(Scales scales) : scales_(scales) {}

  void clear();
  /// All columns come before the first row.
  void add_column(Interval bounds, double cost);
  void add_row(Interval sides, std::span<const Entry> entries);

  /// Returns false if the LP is infeasible.
  bool minimise();
  /// After `minimise`: writes the convex function, which is one piece of no length if the parameter cannot move. For
  /// each piece, `supports` gets the columns that are above zero somewhere on it.
  void trace(Piecewise& function, std::vector<ColumnSet>& supports);

  [[nodiscard]] double value(int column) const { return tableau_.values[column]; }
  [[nodiscard]] double objective() const;
  [[nodiscard]] ColumnSet support() const;
  /// False if the cost may be lower than what was found: an infinite bound mattered, or the pivots did not end.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

  long work = 0;  ///< The number of tableau entries that have been updated.

 private:
  /// The variables are the columns, and then the rows' activities. Each basic variable is a linear function of the
  /// nonbasic ones.
  struct Tableau {
    std::vector<double> entries;  ///< By row.
    std::vector<double> reduced_costs;
    std::vector<double> values;  ///< By variable.
    std::vector<int> basic;
    std::vector<int> nonbasic;
  };

  [[nodiscard]] int width() const { return static_cast<int>(costs_.size()); }
  [[nodiscard]] int height() const { return static_cast<int>(tableau_.basic.size()); }
  [[nodiscard]] double entry(int row, int place) const { return tableau_.entries[row * width() + place]; }
  [[nodiscard]] bool is_far(int variable) const;
  [[nodiscard]] int entering_place(int row, double direction, int barred_place) const;
  void move(int place, double distance);
  void pivot(int row, int place);
  void check_far_bounds();
  void check_dead_end(int row, double direction);
  void sweep(double direction, Piecewise& function, std::vector<ColumnSet>& supports);

  Scales scales_;
  std::vector<Interval> bounds_;  ///< By variable.
  std::vector<double> costs_;
  Tableau tableau_;
  Tableau optimum_;
  bool is_exact_ = true;
};

}  // namespace gridwright::dp
