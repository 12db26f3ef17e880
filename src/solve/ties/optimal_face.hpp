#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// The answers that cost the same as a given one, with the same sizes and integer decisions. By complementary
/// slackness, they differ only in columns without a reduced cost, and keep the activity of each row that has a dual.
class OptimalFace {
 public:
  OptimalFace(const Program& whole, const Solution& solution);

  const Program& program;
  const ColumnView view;
  std::vector<bool> tied;     ///< The columns that can move at no cost.
  std::vector<bool> binding;  ///< The rows whose activity has to stay.

  /// Whether a column only adds up others over the horizon, as the energy in a tariff's tier does.
  [[nodiscard]] bool is_sum(int column) const;
};

}  // namespace gridwright
