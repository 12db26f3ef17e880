#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright::staged {

/// A column's bound: constant + slope x a horizon-wide column.
struct Bound {
  double constant = 0;
  double slope = 0;
  int wide = -1;
  int row = -1;  ///< The row that it was made from.
};

/// Turns rows into bounds: those with one open column, and those that say `flow <= a x size` or `flow >= a x size`.
class Presolve {
 public:
  explicit Presolve(const Program& program);

  [[nodiscard]] const Bound& lower(int column) const { return lower_[column]; }
  [[nodiscard]] const Bound& upper(int column) const { return upper_[column]; }
  [[nodiscard]] bool is_absorbed(int row) const { return absorbed_[row]; }
  /// Whether the bounds leave the column no freedom of its own.
  [[nodiscard]] bool is_settled(int column) const {
    return lower_[column].constant == upper_[column].constant && lower_[column].slope == upper_[column].slope;
  }
  [[nodiscard]] bool is_contradictory() const { return contradictory_; }

  /// Gives the absorbed rows the duals that make their columns' reduced costs vanish.
  void complete_duals(std::vector<double>& duals) const;

 private:
  struct Absorption {
    int row;
    Entry entry;
  };
  /// A row without its settled columns.
  struct Remainder {
    int count = 0;
    Entry first;
    Entry second;
    double lower = 0;
    double upper = 0;
    double magnitude = 0;
  };

  [[nodiscard]] Remainder remainder(int row) const;
  bool absorb_single(int row, const Remainder& rest);
  void absorb_moving(int row, const Remainder& rest);

  const Program& program_;
  std::vector<Bound> lower_;
  std::vector<Bound> upper_;
  std::vector<bool> absorbed_;
  std::vector<Absorption> absorptions_;
  bool contradictory_ = false;
};

}  // namespace gridwright::staged
