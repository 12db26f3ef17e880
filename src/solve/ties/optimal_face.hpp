#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// The solutions that have the same cost, linking columns and integers as a given optimal one. By complementary
/// slackness, they differ only in columns with zero reduced cost, and keep the activity of each row with a nonzero
/// dual. The program and its view have to outlive the face.
class OptimalFace {
 public:
  OptimalFace(const Program& whole, const ColumnView& by_column, const Solution& solution);

  const Program& program;
  const ColumnView& view;
  std::vector<bool> tied;     ///< The columns that can move at no cost.
  std::vector<bool> binding;  ///< The rows whose activity has to stay.

  /// Whether a linking column appears only in linking rows, as a sum over the horizon does. Such a column may move.
  [[nodiscard]] bool is_sum(int column) const;
};

}  // namespace gridwright
