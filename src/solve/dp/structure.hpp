#pragma once

#include <vector>

#include "program/program.hpp"

/// Dynamic programming over a program's steps, as docs/equations/integers.md describes it.
namespace gridwright::dp {

/// What ties a program's steps together, read from its rows alone. The program has to outlive it.
class Structure {
 public:
  /// A family of continuous columns, each of which an equation ties to the one before it, such as a storage's level.
  struct Store {
    int family = 0;
    std::vector<int> levels;     ///< The column of each step.
    std::vector<int> equations;  ///< The row of each step.
  };

  explicit Structure(const Program& whole);

  const Program& program;
  std::vector<StepSpan> spans;             ///< By row.
  std::vector<std::vector<int>> columns;   ///< By step.
  std::vector<std::vector<int>> excluded;  ///< By step: the exclusions whose two columns are both of that step.
  std::vector<Store> stores;
  /// By family: its column of the step before appears in another owner's equation. Deferred demand does so in a bus's
  /// balance. Such an equation is about more than the one store, and so is never priced or given slack.
  std::vector<bool> is_lagged;
  /// A switch is a binary of a step. A unit is a set of switches that rows of switches alone connect, such as one
  /// plant's on-off states, starts and stops. These give the unit of each column and of each such row, or else -1.
  std::vector<int> unit_of_column;
  std::vector<int> unit_of_row;
  int unit_count = 0;

 private:
  void find_lagged_families();
  void find_stores();
  void find_units();
};

}  // namespace gridwright::dp
