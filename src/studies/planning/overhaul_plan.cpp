#include "studies/planning/overhaul_plan.hpp"

#include <algorithm>

#include "components/plant/overhaul_interval.hpp"
#include "core/assigned.hpp"
#include "solve/solution.hpp"

namespace gridwright {
namespace {

using OverhaulPlan = std::map<std::string, std::vector<int>>;

OverhaulPlan replanned(const EnergySystem& system, const Dispatch& dispatch, OverhaulPlan plan, int margin) {
  for (const auto& asset : system.assets) {
    if (const OverhaulInterval* interval = asset->overhaul_interval())
      plan[asset->name] =
          interval->replan(dispatch.series(asset->name, "on"), system.axis.steps(), plan[asset->name], margin);
  }
  return plan;
}

/// Other times might cost less, so only the bound of the solve without overhauls holds.
void grade_against(const Outcome& relaxed, Outcome& outcome, const Control& control) {
  outcome.bound = relaxed.bound ? std::optional(std::min(*relaxed.bound, outcome.objective)) : std::nullopt;
  outcome.bound_without_trade = relaxed.bound_without_trade;
  outcome.gap = outcome.bound ? std::optional(relative_gap(outcome.objective, *outcome.bound)) : std::nullopt;
  outcome.status = outcome.gap && *outcome.gap <= control.options.gap ? Status::optimal : Status::feasible;
  if (outcome.status == Status::optimal) return;
  outcome.warnings.push_back(locate({}, {"not-proven",
                                         "Overhauls by running hours were placed where they fall due, and other times "
                                         "are not ruled out. The gap is to the cost without them."}));
}

}  // namespace

Outcome with_planned_overhauls(const EnergySystem& system, Control& control, const Boundary& boundary,
                               const std::function<Outcome(const Boundary&)>& solve) {
  constexpr int most_exact_steps = 200;
  constexpr int most_solves = 10;
  OverhaulPlan plan;
  for (const auto& asset : system.assets) {
    if (asset->overhaul_interval() != nullptr) plan[asset->name] = {};
  }
  if (plan.empty() || system.axis.steps() <= most_exact_steps) return solve(boundary);

  Boundary planned = boundary;
  planned.planned_overhauls = &plan;
  const auto solve_planned = [&] {
    const Assigned time_limit(control.options.time_limit, control.time_limit_leaving(0.7));
    return solve(planned);
  };
  Outcome outcome = solve_planned();
  if (outcome.status == Status::infeasible || outcome.status == Status::unbounded) return outcome;
  const Outcome relaxed{.bound = outcome.bound, .bound_without_trade = outcome.bound_without_trade};
  for (int solves = 1; solves <= most_solves && outcome.is_usable(); ++solves) {
    // The margin grows, so that hours which move from one answer to the next cannot keep an overhaul late.
    OverhaulPlan next = replanned(system, outcome.dispatch, plan, (1 << solves) / 4);
    if (next == plan) {
      if (solves > 1) grade_against(relaxed, outcome, control);
      return outcome;
    }
    plan = std::move(next);
    outcome = solve_planned();
  }
  return solve(boundary);
}

}  // namespace gridwright
