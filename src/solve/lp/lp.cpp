#include "solve/lp/lp.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "solve/lp/backend.hpp"
#include "solve/lp/infeasibility.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// With many buses or sizes, even one day is slow for the simplex method, unless it has a basis to start from.
bool is_short_but_large(const Program& program, const Control& control) {
  return control.options.solver == Solver::automatic && !control.warm_highs && program.steps >= 24 &&
         program.row_count() >= 5000;
}

}  // namespace

Solution solve_lp(const Program& program, Control& control) {
  if (control.should_stop()) return {};
  if (program.columns.empty()) {
    Solution nothing{Status::optimal, {}, std::vector<double>(program.rows.size()), program.offset, program.offset};
    control.stats.method = "highs";
    return verify::violation(program, {}) ? Solution{Status::infeasible} : nothing;
  }
  const bool staged = prefers_staged(program, control.options) || is_short_but_large(program, control);
  if (control.stats.method.empty()) control.stats.method = staged ? "staged" : "highs";
  if (has_impossible_row(program)) return {Status::infeasible};
  if (staged) {
    LpAttempt attempt = staged_backend().solve(program, control);
    if (attempt.solution) return std::move(*attempt.solution);
    control.stats.takeover = attempt.failure;
  }
  control.stats.method = "highs";
  LpAttempt attempt = highs_backend().solve(program, control);
  if (attempt.solution) return std::move(*attempt.solution);
  throw std::runtime_error("HiGHS gave no answer that passes verification: " + attempt.failure +
                           ". Look for very large or very small numbers in the scenario.");
}

bool prefers_staged(const Program& program, const Options& options) {
  return options.solver == Solver::staged ||
         (options.solver == Solver::automatic && program.steps >= fewest_staged_steps);
}

bool is_proven_infeasible(const Program& program, Control& control) {
  if (has_impossible_row(program)) return true;
  const LpBackend& backend = prefers_staged(program, control.options) ? staged_backend() : highs_backend();
  return backend.proves_infeasible(program, control);
}

std::vector<double> find_ray(const Program& program, Control& control) {
  // The recession cone holds the directions that no bound stops. Cutting it off at 1 gives it an optimum.
  Program cone = program;
  cone.offset = 0;
  for (Column& column : cone.columns) {
    column = {std::isinf(column.lower) ? -1.0 : 0.0, std::isinf(column.upper) ? 1.0 : 0.0, column.cost, column.tag};
  }
  for (Row& row : cone.rows) {
    row = {std::isinf(row.lower) ? -infinity : 0, std::isinf(row.upper) ? infinity : 0, row.tag};
  }
  const SolveStats stats = control.stats;
  Solution best = solve_lp(cone, control);
  control.stats = stats;
  if (!best.is_usable()) return {};
  double magnitude = 0;
  double largest_cost = 1;
  for (int column = 0; column < cone.column_count(); ++column) {
    magnitude += std::abs(cone.columns[column].cost * best.values[column]);
    if (!cone.columns[column].is_fixed()) largest_cost = std::max(largest_cost, std::abs(cone.columns[column].cost));
  }
  // If the optimum is 0, its round-off times a large cost must not pass for a ray.
  return best.objective < -1e-7 * magnitude - 1e-12 * largest_cost ? std::move(best.values) : std::vector<double>();
}

Program without_costs(Program program) {
  program.offset = 0;
  for (Column& column : program.columns) column.cost = 0;
  return program;
}

Program continuous(Program program) {
  for (Column& column : program.columns) column.integer = false;
  return program;
}

}  // namespace gridwright
