#include "studies/feeder/network_limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "input/planning/scenario_tree.hpp"
#include "solve/solution.hpp"
#include "studies/feeder/ac_check.hpp"

namespace gridwright {
namespace {

bool has_network(const System& system) {
  const auto has_own = [](const System& block) { return block.network.has_value(); };
  return system.tree ? std::any_of(system.tree->blocks.begin(), system.tree->blocks.end(), has_own) : has_own(system);
}

/// Checks each block of the outcome, and gives the system the margins that follow. Returns the first finding.
AcCheck check_and_tighten(System& system, Outcome& outcome, double overshoot) {
  if (!system.tree) {
    if (!system.network) return {};
    AcCheck check = check_power_flow(system, *system.network, outcome, overshoot);
    system.network->margins = std::move(check.margins);
    return {check.failure, check.violation};
  }
  const auto tree = std::make_shared<ScenarioTree>(*system.tree);
  AcCheck first;
  for (int block = 0; block < tree->block_count(); ++block) {
    const AcCheck own = check_and_tighten(tree->blocks[block], outcome.breakdown.blocks[block], overshoot);
    if (own.failure && !first.failure) first.failure = tree->within(block, *own.failure);
    if (own.violation && !first.violation) first.violation = tree->within(block, *own.violation);
  }
  system.tree = tree;
  return first;
}

/// Tightened limits cut off a little more than they have to, so only the bound of the first solve holds.
void grade(Outcome& outcome, const Outcome& first, const Diagnostic& violation, const Control& control) {
  const double extra = relative_gap(outcome.objective, std::min(first.objective, outcome.objective));
  if (first.bound) {
    outcome.bound = std::min(*first.bound, outcome.objective);
    outcome.gap = relative_gap(outcome.objective, *outcome.bound);
  } else if (outcome.gap) {
    outcome.gap = std::max(*outcome.gap, extra);
  }
  if (outcome.status != Status::optimal || outcome.gap.value_or(extra) > std::max(control.options.gap, linear_gap))
    outcome.status = Status::feasible;
  Diagnostic warning = violation;
  warning.code = outcome.status == Status::feasible ? "not-proven" : "network-tightened";
  warning.message = fmt::format(
      "The first answer broke a limit. {} The linear limits were tightened, and this answer keeps all limits. It costs "
      "{} more.",
      violation.message, format::percent(extra));
  outcome.warnings.push_back(std::move(warning));
}

Outcome without_answer(Status status, Diagnostic cause, const std::string& sequel, std::string fix) {
  cause.message += " " + sequel;
  cause.fix = std::move(fix);
  return {.status = status, .causes = {std::move(cause)}};
}

}  // namespace

Outcome within_network_limits(const System& system, const Control& control,
                              const std::function<Outcome(const System&)>& solve) {
  constexpr int most_solves = 12;
  Outcome outcome = solve(system);
  if (!outcome.is_usable() || !has_network(system)) return outcome;
  const Outcome first{.objective = outcome.objective, .bound = outcome.bound};
  std::optional<Diagnostic> first_violation;
  System tightened = system;
  for (int solves = 1;; ++solves) {
    // The overshoot grows, so that margins which approach their limit from the wrong side get past it.
    const AcCheck check = check_and_tighten(tightened, outcome, 1e-6 * std::pow(2.5, solves));
    if (check.failure) return {.status = Status::infeasible, .causes = {*check.failure}};
    if (!check.violation) break;
    if (solves == most_solves) {
      return without_answer(Status::stopped, *check.violation,
                            fmt::format("{} solves with tighter limits did not end that.", most_solves),
                            "Widen the limit, or reinforce the feeder.");
    }
    first_violation = first_violation.value_or(*check.violation);
    outcome = solve(tightened);
    if (outcome.status == Status::infeasible) {
      return without_answer(Status::infeasible, *check.violation, "With a margin for the losses, there is no answer.",
                            "Widen the limit, reinforce the feeder, or let load or generation give way.");
    }
    if (!outcome.is_usable()) return outcome;
  }
  if (first_violation) grade(outcome, first, *first_violation, control);
  return outcome;
}

}  // namespace gridwright
