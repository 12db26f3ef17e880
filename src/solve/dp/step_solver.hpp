#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solve/dp/lagrangian.hpp"

namespace gridwright::dp {

/// Solves the problems of single steps for given switches, and branches on their exclusions. Each thread needs its own.
class StepSolver {
 public:
  /// A problem, the values of its switches, and the range in which its parameter is wanted.
  struct Task {
    const Decomposition::Problem& problem;
    int switches = 0;
    Setting setting = 0;
    Interval parameter;
  };

  StepSolver(const Lagrangian& terms, Resolution resolution);

  /// The least cost as a function of the parameter, without the cost of the switches themselves. It is valid until the
  /// next call. Its ends are moved out by the resolution, so that round-off cannot lose a feasible point.
  Pieces trace(const Task& task);
  /// Writes the cheapest values of the problem's variables into their places in `values`, if there are any.
  void solve(const Task& task, std::span<double> values);

  /// False once any cost may have been lower than what was found.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// In units of about a nanosecond.
  [[nodiscard]] long work() const;

 private:
  void begin(const Task& task);
  bool load(ColumnSet zeros);
  bool tighten_by_single_entries();
  [[nodiscard]] std::optional<Exclusion> broken_in(ColumnSet support) const;
  void trace_branch(ColumnSet zeros);
  void solve_branch(ColumnSet zeros, std::span<double> values);

  const Lagrangian& terms_;
  const Decomposition& parts_;
  Resolution resolution_;
  ParametricLp lp_;
  PiecewiseAlgebra algebra_;
  Decomposition::Problem problem_;
  std::vector<Interval> task_bounds_;
  std::vector<double> costs_;
  std::vector<Interval> bounds_;  ///< In the branch that is loaded.
  std::vector<int> lp_column_;    ///< -1 for a fixed variable.
  std::vector<int> open_rows_;
  std::vector<Entry> entries_;
  double fixed_cost_ = 0;
  int branches_left_ = 0;
  double best_cost_ = infinity;
  Piecewise branch_;
  std::vector<ColumnSet> supports_;
  Piecewise function_;
  bool is_exact_ = true;
  long loaded_entries_ = 0;
};

}  // namespace gridwright::dp
