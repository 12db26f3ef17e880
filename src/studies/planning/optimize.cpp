#include "studies/planning/optimize.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/assigned.hpp"
#include "core/format.hpp"
#include "core/phases.hpp"
#include "core/threads.hpp"
#include "model/block_results.hpp"
#include "results/accounting.hpp"
#include "solve/lp/lp.hpp"
#include "solve/solve.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/appraisal/member_bills.hpp"
#include "studies/appraisal/reference.hpp"
#include "studies/appraisal/survival.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/formulation.hpp"
#include "studies/limit_results.hpp"
#include "studies/planning/representative.hpp"
#include "studies/planning/rule_proposal.hpp"

namespace gridwright {
namespace {

/// Checks the bill against the objective. The bill may be lower, because an incumbent that is not optimal can pay for a
/// peak or a set-up that it does not use.
void reconcile(const BlockModel& model, const Solution& solution, Outcome& outcome) {
  const double tolerance = tolerance_of(outcome);
  const bool above = outcome.objective > solution.objective + tolerance;
  if ((above && !model.annotations.may_underestimate) || outcome.objective < solution.bound - tolerance) {
    throw std::logic_error(fmt::format("The bill ({}) differs from the optimiser's objective ({}).", outcome.objective,
                                       solution.objective));
  }
  if (above) outcome.status = Status::feasible;
  if (std::isinf(solution.bound)) return;
  outcome.bound = std::min(solution.bound, outcome.objective);
  outcome.gap =
      relative_gap(above ? outcome.objective : std::min(outcome.objective, solution.objective), solution.bound);
}

Outcome read_outcome(const System& system, const Model& whole, const Solution& solution) {
  const Phase phase("accounting");
  const BlockModel& model = whole.block();
  Outcome outcome{
      .status = solution.status, .rows = model.program().row_count(), .columns = model.program().column_count()};
  if (solution.status == Status::unbounded) outcome.causes = explain_unbounded(model, solution.values);
  if (!solution.is_usable()) return outcome;
  outcome.warnings = model.annotations.warnings;
  outcome.dispatch = read_dispatch(model, solution.values, solution.duals);
  for (const Limit& limit : system.limits) outcome.limits.push_back(read_limit(limit, model, solution));
  for (LimitState& limit : read_limits(model, whole.years(), solution.values, solution.duals))
    outcome.limits.push_back(std::move(limit));
  account(system, outcome);
  outcome.round_off_cost = round_off_cost_of(model.program(), solution.values);
  reconcile(model, solution, outcome);
  return outcome;
}

/// If the bill exceeds the objective, this rules out the cause and solves again. The first solve's bound still holds.
void repair(const System& system, Boundary boundary, Control& control, Outcome& outcome) {
  boundary.underestimated = &outcome.dispatch;
  const Model model = formulate(system, boundary);
  Outcome repaired = read_outcome(system, model, solve(model.program(), control));
  if (repaired.is_usable() && repaired.objective < outcome.objective) {
    repaired.bound = outcome.bound;
    outcome = std::move(repaired);
  }
  outcome.gap = outcome.bound ? std::optional(relative_gap(outcome.objective, *outcome.bound)) : std::nullopt;
  outcome.status = outcome.gap.value_or(infinity) <= control.options.gap ? Status::optimal : Status::feasible;
}

void warn_of_shortfalls(const Control& control, Outcome& outcome) {
  if (outcome.status != Status::feasible || outcome.estimate) return;
  const std::string gap = outcome.gap ? fmt::format("may be up to {} above the optimum", format::percent(*outcome.gap))
                                      : "has no proven bound";
  outcome.warnings.push_back(
      locate({}, {"not-proven", fmt::format("This is the best answer found, and its cost {}.", gap),
                  control.should_stop() ? "Allow more time to prove or improve it."
                                        : "The search ended when it stopped gaining. Give --time-limit to let it go "
                                          "on, or a wider --gap to accept this."}));
}

}  // namespace

Outcome find_optimum(const System& system, Control& control, const Boundary& boundary) {
  const auto is_open = [&](const SizeRange& size) { return system.is_open(size); };
  if (system.sampling && std::any_of(system.sizes.begin(), system.sizes.end(), is_open))
    return optimum_by_representative_periods(system, *system.sampling, control, boundary);
  const Model model = formulate(system, boundary);
  const Solution solution = [&] {
    const Assigned propose(control.propose, [&](const std::vector<double>& values) {
      return cheapest_rule_schedule(system, model.block(), values);
    });
    return solve(model.program(), control);
  }();
  Outcome outcome = read_outcome(system, model, solution);
  if (outcome.is_usable() && outcome.objective > solution.objective + tolerance_of(outcome))
    repair(system, boundary, control, outcome);
  return outcome;
}

Outcome run_study(const System& system, const Options& options, const std::function<Outcome(Control&)>& study) {
  Control control(options);
  ReferenceCase reference(system, control);
  Outcome outcome;
  with_threads(options.threads, [&] {
    control.before_long_search = [&] {
      reference.prepare();
      // The members' costs alone need the result, so time is kept for them.
      if (system.community && options.time_limit)
        control.options.time_limit = *options.time_limit - 0.25 * control.seconds_left();
    };
    outcome = study(control);
    control.before_long_search = nullptr;
    outcome.warnings.insert(outcome.warnings.begin(), system.info.warnings.begin(), system.info.warnings.end());
    outcome.requested = options.solver;
    outcome.stats = control.stats;
    if (outcome.status == Status::stopped && outcome.causes.empty())
      outcome.causes = {
          locate({}, {"stopped",
                      control.should_stop() ? "The solve was stopped before it found a usable answer."
                                            : "The search ended without an answer when it stopped gaining.",
                      control.should_stop() ? "Allow more time." : "Give --time-limit to let it go on."})};
    if (!control.stats.takeover.empty()) {
      outcome.warnings.push_back(locate(
          {}, {"solver-takeover", fmt::format("HiGHS took over from the staged solver: {}.", control.stats.takeover)}));
    }
    if (!outcome.is_usable() || outcome.trading) return;
    if (const std::optional<Market>& market = system.market;
        market && (market->auctions.size() > 1 || market->reserve || market->auctions.front().delivered)) {
      outcome.warnings.push_back(
          locate({.field = "market"},
                 {"market-simplified", "Only the first auction's price is used here.", "Use trade for the rest."}));
    }
    if (outcome.axis) return;
    control.options.time_limit = options.time_limit;
    add_survival(system, outcome);
    control.phase = "settling the members' bills";
    control.report({}, true);
    add_bills(system, outcome, control);
    add_finance(system, outcome, [&] { return reference.solve(); });
  });
  // The survival, the members' bills and the reference can each take longer than the study itself.
  outcome.seconds = control.seconds();
  return outcome;
}

Outcome explained_optimum(const System& system, Control& control, const Boundary& boundary) {
  Outcome outcome = find_optimum(system, control, boundary);
  // Only the heuristic for self-sufficient hours can end without an answer although it was not stopped.
  if (outcome.status == Status::infeasible || (outcome.status == Status::stopped && !control.should_stop()))
    outcome.causes = explain_infeasible(system, boundary, control);
  warn_of_shortfalls(control, outcome);
  return outcome;
}

Outcome optimize(const System& system, const Options& options, const SharedWarmStart& warm_start) {
  return run_study(system, options, [&](Control& control) {
    control.warm_start = warm_start;
    return explained_optimum(system, control);
  });
}

SharedWarmStart warm_start_for(const System& system, Options options) {
  if (system.sampling) return nullptr;
  // If a time limit could cut this solve short, later answers would depend on the clock.
  options.time_limit.reset();
  SharedWarmStart warm_start;
  with_threads(options.threads, [&] {
    Control control(options);
    warm_start = warm_start_for(formulate(system).program(), control);
  });
  return warm_start;
}

}  // namespace gridwright
