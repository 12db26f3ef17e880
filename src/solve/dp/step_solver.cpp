#include "solve/dp/step_solver.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright::dp {
namespace {

/// Beyond this many branches in one step, the exclusions that are still broken are relaxed.
constexpr int most_branches = 24;

bool is_point(Interval bounds) { return bounds.lower >= bounds.upper; }

}  // namespace

StepSolver::StepSolver(const Lagrangian& terms, Resolution resolution)
    : terms_(terms), parts_(terms.parts), resolution_(resolution), lp_(terms.scales), algebra_(resolution) {}

long StepSolver::work() const { return 2 * lp_.work + 15 * (loaded_entries_ + algebra_.work); }

void StepSolver::begin(const Task& task) {
  problem_ = task.problem;
  task_bounds_.clear();
  costs_.clear();
  for (int variable = problem_.first_variable; variable < problem_.end_variable; ++variable) {
    task_bounds_.push_back(terms_.bounds(variable));
    costs_.push_back(terms_.cost(variable));
  }
  Interval& parameter = task_bounds_.front();
  parameter = {std::max(parameter.lower, task.parameter.lower), std::min(parameter.upper, task.parameter.upper)};
  for (int bit = 0; bit < task.switches; ++bit) {
    const double value = task.setting >> bit & 1U;
    task_bounds_[bit + 1] = {value, value};
    costs_[bit + 1] = 0;
  }
  branches_left_ = most_branches;
}

/// Turns each row with a single open variable into bounds, and lists the other rows. Returns false if it is infeasible.
bool StepSolver::tighten_by_single_entries() {
  const double tolerance = 1e-9 * terms_.scales.flow;
  open_rows_.clear();
  for (int index = problem_.first_row; index < problem_.end_row; ++index) {
    const Row& sides = parts_.structure.program.rows[parts_.rows[index].row];
    const std::span<const Entry> entries = parts_.entries_of(parts_.rows[index]);
    loaded_entries_ += std::ssize(entries);
    double fixed = 0;
    int open = 0;
    Entry single;
    for (const Entry& entry : entries) {
      if (is_point(bounds_[entry.column])) {
        fixed += entry.value * bounds_[entry.column].lower;
      } else if (entry.value != 0) {
        ++open;
        single = entry;
      }
    }
    if (open > 1) {
      open_rows_.push_back(index);
    } else if (open == 0) {
      if (fixed < sides.lower - tolerance || fixed > sides.upper + tolerance) return false;
    } else {
      const auto [low, high] =
          std::minmax({(sides.lower - fixed) / single.value, (sides.upper - fixed) / single.value});
      Interval& own = bounds_[single.column];
      if (std::max(low - own.upper, own.lower - high) * std::abs(single.value) > tolerance) return false;
      own = {std::clamp(low, own.lower, own.upper), std::clamp(high, own.lower, own.upper)};
    }
  }
  return true;
}

/// Sets up and solves the LP in which the variables of `zeros` are 0. Returns false if it is infeasible.
bool StepSolver::load(ColumnSet zeros) {
  bounds_ = task_bounds_;
  for (int index = problem_.first_exclusion; index < problem_.end_exclusion; ++index) {
    const Exclusion& pair = parts_.exclusions[index];
    if (bounds_[pair.first].lower > 0) zeros |= ColumnSet{1} << pair.second;
    if (bounds_[pair.second].lower > 0) zeros |= ColumnSet{1} << pair.first;
  }
  for (std::size_t place = 0; place < bounds_.size(); ++place) {
    if ((zeros >> place & 1U) != 0) bounds_[place].upper = 0;
    if (bounds_[place].lower > bounds_[place].upper) return false;
  }
  if (!tighten_by_single_entries()) return false;

  lp_.clear();
  lp_column_.assign(bounds_.size(), -1);
  fixed_cost_ = 0;
  for (int place = 0, count = 0; place < std::ssize(bounds_); ++place) {
    if (place > 0 && is_point(bounds_[place])) {
      fixed_cost_ += costs_[place] * bounds_[place].lower;
    } else {
      lp_column_[place] = count++;
      lp_.add_column(bounds_[place], costs_[place]);
    }
  }
  for (const int index : open_rows_) {
    double fixed = 0;
    entries_.clear();
    for (const auto [place, value] : parts_.entries_of(parts_.rows[index])) {
      if (lp_column_[place] < 0) {
        fixed += value * bounds_[place].lower;
      } else {
        entries_.push_back({lp_column_[place], value});
      }
    }
    const Row& sides = parts_.structure.program.rows[parts_.rows[index].row];
    lp_.add_row({sides.lower - fixed, sides.upper - fixed}, entries_);
  }
  if (lp_.minimise()) return true;
  is_exact_ = is_exact_ && lp_.is_exact();
  return false;
}

std::optional<Exclusion> StepSolver::broken_in(ColumnSet support) const {
  const auto is_used = [&](int place) {
    return lp_column_[place] < 0 ? bounds_[place].lower > 1e-9 * terms_.scales.flow
                                 : (support >> lp_column_[place] & 1U) != 0;
  };
  for (int index = problem_.first_exclusion; index < problem_.end_exclusion && branches_left_ > 0; ++index) {
    const Exclusion& pair = parts_.exclusions[index];
    if (is_used(pair.first) && is_used(pair.second)) return pair;
  }
  return std::nullopt;
}

void StepSolver::trace_branch(ColumnSet zeros) {
  if (!load(zeros)) return;
  std::optional<Exclusion> broken = broken_in(lp_.support());
  if (!broken) {
    lp_.trace(branch_, supports_);
    for (auto support = supports_.begin(); !broken && support != supports_.end(); ++support)
      broken = broken_in(*support);
  }
  if (broken) {
    --branches_left_;
    for (const int place : {broken->first, broken->second}) trace_branch(zeros | ColumnSet{1} << place);
    return;
  }
  is_exact_ = is_exact_ && lp_.is_exact();
  branch_.front().value -= branch_.front().slope * resolution_.position;
  branch_.front().from -= resolution_.position;
  branch_.back().to += resolution_.position;
  algebra_.lower_to(function_, branch_, fixed_cost_);
}

Pieces StepSolver::trace(const Task& task) {
  begin(task);
  function_.clear();
  trace_branch(0);
  algebra_.simplify(function_, resolution_.value, resolution_.value);
  return function_;
}

void StepSolver::solve_branch(ColumnSet zeros, std::span<double> values) {
  if (!load(zeros) || fixed_cost_ + lp_.objective() >= best_cost_) return;
  if (const std::optional<Exclusion> broken = broken_in(lp_.support())) {
    --branches_left_;
    for (const int place : {broken->first, broken->second}) solve_branch(zeros | ColumnSet{1} << place, values);
    return;
  }
  best_cost_ = fixed_cost_ + lp_.objective();
  for (int place = 0; place < std::ssize(bounds_); ++place)
    values[problem_.first_variable + place] =
        lp_column_[place] < 0 ? bounds_[place].lower : lp_.value(lp_column_[place]);
}

void StepSolver::solve(const Task& task, std::span<double> values) {
  begin(task);
  best_cost_ = infinity;
  for (int place = 1; place <= task.switches; ++place)
    values[problem_.first_variable + place] = task_bounds_[place].lower;
  solve_branch(0, values);
}

}  // namespace gridwright::dp
