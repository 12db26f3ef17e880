#pragma once

#include <span>
#include <vector>

#include "program/expression.hpp"
#include "program/program.hpp"

namespace gridwright {

/// A constant plus a weighted sum of columns, which may come from several blocks. A column may appear more than once.
struct LinearSum {
  double constant = 0;
  std::vector<Entry> entries;

  /// Adds `weight` times the sum of an expression over its first `steps` steps.
  void add(const Expression& expression, int steps, double weight);
  void add(const LinearSum& other, double weight);
  [[nodiscard]] double value(std::span<const double> columns) const;

  void add_to_objective(Program& program, double weight) const;
  /// Adds the linking row that keeps this sum at or below `most`, and returns its index.
  int add_row(Program& program, Tag tag, double most) const;
};

}  // namespace gridwright
