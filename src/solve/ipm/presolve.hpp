#pragma once

#include <cstdint>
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

/// The rows that a presolve has absorbed, in order. A program that differs only in bounds can replay them.
struct Reductions {
  std::uint64_t fixed_before = 0;  ///< The `fixed_pattern` of the program.
  int fixed_after = 0;             ///< The number of columns that the singleton rows have fixed.
  std::vector<int> singletons;
  std::vector<int> variable_bounds;
};

/// A hash of the program's dimensions, and of which columns are fixed.
std::uint64_t fixed_pattern(const Program& program);

/// Absorbs rows into bounds: singleton rows, and variable bounds such as `flow <= a x size` or `flow >= a x size`. The
/// program has to outlive it.
class Presolve {
 public:
  /// `known` may be null, and else has the program's `fixed_pattern`. Its rows are absorbed without a search for
  /// others, unless they fix more columns than they did before.
  explicit Presolve(const Program& program, const Reductions* known = nullptr);
  /// Absorbs no variable bounds, so that all bounds are constants. Columns may be free.
  static Presolve of_singleton_rows(const Program& program);

  [[nodiscard]] Reductions reductions() const;

  [[nodiscard]] Bound lower(int column) const {
    return sides_[column].lower < 0 ? Bound{program_.columns[column].lower} : bounds_[sides_[column].lower];
  }
  [[nodiscard]] Bound upper(int column) const {
    return sides_[column].upper < 0 ? Bound{program_.columns[column].upper} : bounds_[sides_[column].upper];
  }
  [[nodiscard]] bool is_absorbed(int row) const { return absorbed_[row]; }
  [[nodiscard]] bool is_linking(int column) const { return kinds_[column].is_linking; }
  /// Whether the two bounds are equal. The column may still follow a linking column.
  [[nodiscard]] bool is_fixed(int column) const { return kinds_[column].is_fixed; }
  /// Whether the lower bound is anything but 0.
  [[nodiscard]] bool is_shifted(int column) const { return kinds_[column].is_shifted; }
  [[nodiscard]] bool is_contradictory() const { return contradictory_; }

  /// Dual postsolve: gives each absorbed row the dual that makes its column's reduced cost zero.
  void complete_duals(std::vector<double>& duals) const;

 private:
  struct Absorption {
    int row;
    int column;
    double value;
  };
  /// Indices into `bounds_`, or -1 for the column's own bound.
  struct Sides {
    int lower = -1;
    int upper = -1;
  };
  /// What a pass over the rows asks of each entry's column. It takes one byte, so that all of them stay in the cache.
  struct Kind {
    bool is_linking : 1;
    bool is_fixed : 1;
    bool is_constant : 1;  ///< It is fixed, and follows no linking column.
    bool is_shifted : 1;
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

  struct Untouched {};

  Presolve(const Program& program, Untouched /*unused*/);
  [[nodiscard]] Remainder remainder(int row) const;
  [[nodiscard]] bool has_two_open_columns(int row) const;
  void classify(int column);
  void set_bound(int& side, const Bound& bound);
  void absorb_singletons();
  void absorb_singleton(int row);
  void absorb_variable_bound(int row);

  const Program& program_;
  std::vector<Sides> sides_;
  std::vector<Kind> kinds_;
  std::vector<Bound> bounds_;
  std::vector<bool> absorbed_;
  std::vector<Absorption> absorptions_;
  Reductions made_;
  bool contradictory_ = false;
};

}  // namespace gridwright::staged
