#pragma once

#include <functional>
#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// A program in some of another's columns, with all other columns fixed at given values. It has only the rows that hold
/// a free column.
class Subprogram {
 public:
  /// Makes a row of the subprogram from the original row's index and the activities of its free and its fixed columns.
  using RowMaker = std::function<Row(int index, double free_activity, double fixed_activity)>;

  Subprogram(const Program& whole, std::span<const double> values, const std::vector<bool>& is_free,
             const RowMaker& make_row);

  /// The subprogram's column for a free column of the whole.
  Column& column(int original) { return program.columns[column_of_[original]]; }
  [[nodiscard]] int index_of(int original) const { return column_of_[original]; }
  /// Copies a solution of the subprogram into the values of the whole.
  void copy_back(std::span<const double> answer, std::vector<double>& values) const;

  Program program;

 private:
  std::vector<int> column_of_;  ///< -1 for a fixed column.
};

}  // namespace gridwright
