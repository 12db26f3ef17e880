#include "solve/mip/reformulation/bound_propagation.hpp"

#include <algorithm>
#include <cmath>

#include "solve/exclusions.hpp"

namespace gridwright {
namespace {

/// Tightens upper bounds from the rows' activities. When a column is above zero, the column that it excludes is zero.
class BoundPropagation {
 public:
  explicit BoundPropagation(const Program& program) : program_(program), partner_(program.columns.size(), -1) {
    for (const Column& column : program.columns) upper.push_back(column.upper);
    for (const Exclusion& pair : program.exclusions) {
      if (!pair.enforced || is_indicator(program, pair)) continue;
      partner_[pair.first] = pair.second;
      partner_[pair.second] = pair.first;
    }
  }

  std::vector<double> upper;

  void run() {
    constexpr int most_rounds = 12;
    improved_ = true;
    for (int round = 0; round < most_rounds && improved_; ++round) {
      improved_ = false;
      for (int row = 0; row < program_.row_count(); ++row) {
        tighten(row, 1, program_.rows[row].upper);
        tighten(row, -1, -program_.rows[row].lower);
      }
    }
  }

  /// The value from which a column satisfies every row that it helps, whatever the other columns are. A larger value
  /// gains nothing.
  [[nodiscard]] double largest_useful_value(int column, const ColumnView& view) const {
    double needed = program_.columns[column].lower;
    for (const auto [row, value] : view.uses(column)) {
      const double side = value > 0 ? program_.rows[row].lower : program_.rows[row].upper;
      if (std::isinf(side)) continue;
      if (program_.rows[row].lower == program_.rows[row].upper) return infinity;
      double least = 0;
      for (const Entry& entry : program_.entries(row))
        least += entry.column == column ? 0 : least_of(entry.column, entry.value / value);
      needed = std::max(needed, side / value - least);
    }
    return program_.columns[column].integer ? std::ceil(needed) : needed;
  }

 private:
  [[nodiscard]] double least_of(int column, double value) const {
    return value * (value > 0 ? program_.columns[column].lower : upper[column]);
  }

  /// Tightens the bounds of the row's columns from sign x activity <= side.
  void tighten(int row, double sign, double side) {
    if (std::isinf(side)) return;
    const std::span<const Entry> entries = program_.entries(row);
    double least = 0;
    int infinite = 0;
    for (const Entry& entry : entries) {
      const double term = least_of(entry.column, sign * entry.value);
      if (std::isinf(term)) {
        ++infinite;
      } else {
        least += term;
      }
    }
    for (const auto [column, value] : entries) {
      if (sign * value <= 0) continue;
      double others = least - least_of(column, sign * value);
      int infinite_others = infinite;
      if (partner_[column] >= 0 && !program_.rows[row].tag.is_linking()) {
        for (const Entry& entry : entries) {
          const double term = entry.column == partner_[column] ? least_of(entry.column, sign * entry.value) : 0;
          if (std::isinf(term)) {
            --infinite_others;
          } else {
            others -= term;
          }
        }
      }
      const double bound = std::max(program_.columns[column].lower, (side - others) / (sign * value));
      if (infinite_others > 0 || !(bound < upper[column] * (1 - 1e-6))) continue;
      upper[column] = bound;
      improved_ = true;
    }
  }

  const Program& program_;
  std::vector<int> partner_;
  bool improved_ = false;
};

}  // namespace

std::vector<double> derive_upper_bounds(const Program& program) {
  BoundPropagation propagation(program);
  propagation.run();
  const ColumnView view(program);
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!column.tag.is_linking() || column.cost < 0) continue;
    propagation.upper[index] = std::min(propagation.upper[index], propagation.largest_useful_value(index, view));
  }
  return std::move(propagation.upper);
}

}  // namespace gridwright
