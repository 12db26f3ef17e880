#include "studies/operation/simulate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/format.hpp"
#include "input/planning/scenario_tree.hpp"
#include "studies/feeder/network_limits.hpp"
#include "studies/operation/rolling.hpp"
#include "studies/operation/rule_run.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {

int whole_steps(double hours, const std::string& flag, const TimeAxis& axis) {
  const double steps = hours / axis.step_hours();
  if (steps >= axis.steps()) return axis.steps();
  if (!(steps > 0.5) || std::abs(steps - std::round(steps)) > 1e-6) {
    refuse({flag}, {"out-of-range",
                    fmt::format("{} is not a whole number of steps of {}.", format::duration(hours),
                                format::duration(axis.step_hours())),
                    fmt::format("Use {}.", format::duration(std::max(1.0, std::ceil(steps)) * axis.step_hours()))});
  }
  return static_cast<int>(std::lround(steps));
}

void require_fixed_sizes(const System& system) {
  Diagnostics diagnostics;
  for (const SizeRange& size : system.sizes) {
    if (!system.is_open(size)) continue;
    diagnostics.fault(size.place, {"open-size", "This size is still to be chosen, but an operation needs a design.",
                                   "Give --sizes with the summary.json of optimize, or write the size as fixed."});
  }
  diagnostics.throw_if_faulty();
}

Operator::Operator(const Strategy& strategy, const System& system) {
  const TimeAxis& axis = system.axis;
  if (strategy.rule.empty() != strategy.window.has_value() || (strategy.commit && !strategy.window)) {
    refuse({}, {"bad-strategy", "An operation follows either a rule or a rolling window.",
                "Give --rule self-consumption, or --window 24h with --commit 1h."});
  }
  if (!strategy.window) {
    rule_ = Rule::parse(strategy.rule);
    return;
  }
  window_ = whole_steps(*strategy.window, "--window", axis);
  // Without forecasts, a step adds nothing but the far end of the window. In a long window that hardly matters.
  constexpr double week = 168;
  const bool is_long = window_ * axis.step_hours() > week && !system.has_forecasts;
  commit_ = strategy.commit ? whole_steps(*strategy.commit, "--commit", axis) : (is_long ? axis.steps_covering(24) : 1);
  if (commit_ > window_)
    refuse({"--commit"}, {"conflict", "This is longer than the window.", "Commit at most what is planned."});
}

std::optional<Operator> Operator::coarser(const TimeAxis& axis) const {
  constexpr int many_windows = 500;
  if (rule_ || window_ >= axis.steps() || axis.steps() / commit_ < many_windows || window_ / 2 < 3 * commit_)
    return std::nullopt;
  Operator coarse = *this;
  coarse.commit_ = window_ / 2;
  return coarse;
}

Outcome Operator::operate(const System& system, Control& control) const {
  if (rule_) return run_rule(system, *rule_, control);
  if (window_ < system.axis.steps() || system.has_forecasts) {
    return within_network_limits(system, control, [&](const System& limited) {
      return run_rolling_horizon(limited, window_, commit_, control);
    });
  }
  // One window that sees everything is the optimum, with its proof and its shadow prices.
  Outcome outcome = explained_optimum(system, control, {.storage_ends = StorageEnds::not_cyclic});
  const double hours = window_ * system.axis.step_hours();
  outcome.simulation = {.window_hours = hours, .commit_hours = hours, .windows = 1, .seconds = control.seconds()};
  return outcome;
}

Outcome simulate(const System& system, const Strategy& strategy, const Options& options) {
  require_single_block(system, "simulate");
  const Operator runner(strategy, system);
  require_fixed_sizes(system);
  return run_study(system, options, [&](Control& control) { return runner.operate(system, control); });
}

}  // namespace gridwright
