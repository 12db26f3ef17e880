#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "solve/control.hpp"
#include "solve/dp/structure.hpp"
#include "solve/solution.hpp"

namespace gridwright::mip {

/// A run of steps of a long program, as a small MILP of its own. It begins with the columns of those steps and no rows.
class Window {
 public:
  Window(const dp::Structure& whole, int first, int end);

  /// The window's column for one of the whole program, or -1.
  [[nodiscard]] int position_of(int column) const;
  /// The same, but a column from elsewhere gets a copy with these bounds and no cost.
  int own_or_copy(int column, Column original);
  /// Adds the indicators of its steps, and the other exclusions for which `is_enforced` holds.
  void add_exclusions(const std::vector<bool>& is_enforced);
  void add_row(Row row, std::span<const Entry> entries);
  /// Searches briefly, with the exclusions for which `is_enforced` holds as far as they have a big-M. The solution is
  /// not verified. `start` is empty or has a value for each column.
  Solution solve(const std::vector<bool>& is_enforced, double gap, Control& control, std::vector<double> start = {});

  Program program;
  std::vector<int> originals;  ///< The whole program's index of each of the first columns, in ascending order.

 private:
  const dp::Structure& whole_;
  int first_;
  std::map<int, int> copies_;
};

/// Solves the windows from 0 to count - 1 in parallel, and returns the sum of what `solve` gains on each. A sample
/// comes first. It ends early once the gain is `enough`, or if it does not promise to become `least` in all.
double gain_of_windows(int count, double least, double enough, Control& control,
                       const std::function<double(int index, Control& own)>& solve);

}  // namespace gridwright::mip
