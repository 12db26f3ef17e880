#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// Sets of column families that are interchangeable in the program. Averaging a solution over each set keeps it
/// feasible, and keeps its cost.
class Symmetry {
 public:
  /// Integer columns count as fixed at `values`.
  Symmetry() = default;
  Symmetry(const Program& program, std::span<const double> values);

  [[nodiscard]] bool exists() const { return !identical_.empty(); }
  [[nodiscard]] std::vector<double> averaged(std::vector<double> values) const;

 private:
  /// For each set, the columns of each of its families, in the order of their steps.
  std::vector<std::vector<std::vector<int>>> identical_;
};

}  // namespace gridwright
