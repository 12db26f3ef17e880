#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright::staged {

/// A column's bound: constant + slope x the linking column. With a slope, it is a variable bound.
struct Bound {
  double constant = 0;
  double slope = 0;
  int linking = -1;
  int row = -1;  ///< The row that it was made from.
};

/// Absorbs rows into bounds: singleton rows, and variable bounds such as `flow <= a x size` or `flow >= a x size`. The
/// program has to outlive it.
class Presolve {
 public:
  explicit Presolve(const Program& program);

  [[nodiscard]] const Bound& lower(int column) const { return lower_[column]; }
  [[nodiscard]] const Bound& upper(int column) const { return upper_[column]; }
  [[nodiscard]] bool is_absorbed(int row) const { return absorbed_[row]; }
  /// Whether the two bounds are equal. The column may still follow a linking column.
  [[nodiscard]] bool is_fixed(int column) const {
    return lower_[column].constant == upper_[column].constant && lower_[column].slope == upper_[column].slope;
  }
  [[nodiscard]] bool is_contradictory() const { return contradictory_; }

  /// Dual postsolve: gives each absorbed row the dual that makes its column's reduced cost zero.
  void complete_duals(std::vector<double>& duals) const;

 private:
  struct Absorption {
    int row;
    Entry entry;
  };
  /// A row after its fixed columns have been moved into its sides.
  struct Remainder {
    int count = 0;
    Entry first;
    Entry second;
    double lower = 0;
    double upper = 0;
    double magnitude = 0;
  };

  [[nodiscard]] Remainder remainder(int row) const;
  bool absorb_singleton(int row, const Remainder& rest);
  void absorb_variable_bound(int row, const Remainder& rest);

  const Program& program_;
  std::vector<Bound> lower_;
  std::vector<Bound> upper_;
  std::vector<bool> absorbed_;
  std::vector<Absorption> absorptions_;
  bool contradictory_ = false;
};

}  // namespace gridwright::staged
