#include "studies/planning/block_outcome.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/phases.hpp"
#include "results/accounting.hpp"
#include "solve/solve.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/limit_results.hpp"

namespace gridwright {

Outcome read_block(const EnergySystem& system, const BlockModel& model, double years, const Solution& solution,
                   ReducedCosts& reduced_costs) {
  Outcome outcome{.status = solution.status,
                  .dispatch = read_dispatch(model, solution.values, solution.duals),
                  .warnings = model.annotations.warnings};
  for (const Limit& limit : system.limits) outcome.limits.push_back(read_limit(limit, model, solution));
  for (LimitState& limit : read_limits(model, years, solution.values, solution.duals, reduced_costs))
    outcome.limits.push_back(std::move(limit));
  account(system, outcome);
  return outcome;
}

/// The bill may be lower than the objective, because an incumbent that is not optimal can pay for a peak or a set-up
/// that it does not use.
Billed reconciled(Outcome outcome, const Solution& solution, bool may_underestimate) {
  const double tolerance = tolerance_of(outcome);
  const bool above = outcome.objective > solution.objective + tolerance;
  if ((above && !may_underestimate) || outcome.objective < solution.bound - tolerance) {
    throw std::logic_error(fmt::format("The bill ({}) differs from the optimiser's objective ({}).", outcome.objective,
                                       solution.objective));
  }
  if (above) outcome.status = Status::feasible;
  if (!std::isinf(solution.bound)) {
    outcome.bound = std::min(solution.bound, outcome.objective);
    outcome.gap =
        relative_gap(above ? outcome.objective : std::min(outcome.objective, solution.objective), solution.bound);
  }
  return {std::move(outcome), solution.objective};
}

Billed read_outcome(const EnergySystem& system, const Model& whole, const Solution& solution) {
  const Phase phase("accounting");
  const BlockModel& model = whole.block();
  const Program& program = whole.program();
  ReducedCosts reduced_costs(program, solution.duals);
  Outcome outcome = solution.is_usable() ? read_block(system, model, whole.years(), solution, reduced_costs)
                                         : Outcome{solution.status};
  outcome.rows = program.row_count();
  outcome.columns = program.column_count();
  if (solution.status == Status::unbounded) outcome.causes = explain_unbounded(model, solution.values);
  if (!solution.is_usable()) return {outcome};
  outcome.round_off_cost = round_off_cost_of(program, solution.values);
  return reconciled(std::move(outcome), solution, model.annotations.may_underestimate);
}

Solution solve_pass(const Program& program, Control& control, const Outcome* underestimated) {
  Solution solution = solve(program, control);
  if (underestimated != nullptr) solution.bound = -infinity;
  return solution;
}

Outcome solve_and_repair(const Control& control, const std::function<Billed(const Outcome*)>& solve) {
  Billed first = solve(nullptr);
  Outcome outcome = std::move(first.outcome);
  if (!outcome.is_usable() || outcome.objective <= first.objective + tolerance_of(outcome)) return outcome;
  Outcome repaired = solve(&outcome).outcome;
  if (repaired.is_usable() && repaired.objective < outcome.objective) {
    repaired.bound = outcome.bound;  // only the first solve's holds
    outcome = std::move(repaired);
  }
  outcome.gap = outcome.bound ? std::optional(relative_gap(outcome.objective, *outcome.bound)) : std::nullopt;
  outcome.status = outcome.gap.value_or(infinity) <= control.options.gap ? Status::optimal : Status::feasible;
  return outcome;
}

}  // namespace gridwright
