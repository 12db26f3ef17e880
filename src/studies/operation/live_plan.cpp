#include "input/state_file.hpp"
#include "results/accounting.hpp"
#include "solve/solve.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/rolling.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

Outcome solve_plan(const System& system, const Window& window, Control& control) {
  const Model model = formulate(system, window);
  const Solution solution = solve(model.program(), control);
  Outcome outcome = solution.is_usable() ? Outcome{.status = model.is_steered() ? Status::feasible : solution.status}
                                         : failed_window(system, model, solution, control);
  outcome.warnings = model.warnings();
  outcome.axis = window.axis;
  outcome.rows = model.program().row_count();
  outcome.columns = model.program().column_count();
  const double step = window.axis.step_hours();
  outcome.simulation = {.window_hours = window.axis.steps() * step,
                        .commit_hours = window.commit * step,
                        .windows = 1,
                        .seconds = control.seconds()};
  if (!solution.is_usable()) return outcome;
  if (!model.is_steered()) outcome.gap = solution.gap();
  outcome.dispatch = model.read(solution.values, solution.duals);
  outcome.state = model.state_after(window.state, solution.values, window.commit);
  account(system, window, outcome);
  return outcome;
}

}  // namespace

Outcome plan_ahead(const System& system, const LivePlan& live, const Options& options) {
  const TimeAxis& axis = system.axis;
  const int steps = whole_steps(live.window.value_or(infinity), "--window", axis);
  const int commit = whole_steps(live.commit.value_or(axis.step_hours()), "--commit", axis);
  if (commit > steps)
    refuse({"--commit"}, {"conflict", "This is longer than the window.", "Commit at most what is planned."});
  require_settled_sizes(system);
  System opened = system;
  opened.ends = Ends::opened;
  opened.policy.keeps_defaults = true;

  std::optional<StateFile> file;
  if (!live.state.empty()) file.emplace(live.state, axis);
  Window window(opened.axis, file ? file->step() : 0, steps, {});
  window.commit = std::min(window.commit, commit);
  window.plan_end.reset();
  window.sees_forecasts = true;
  Penalties(opened).apply(window);
  if (file) window.state = file->read(formulate(opened, window).carried_figures(), opened.info.warnings);
  if (live.window && window.axis.steps() * axis.step_hours() < *live.window - 1e-9) {
    opened.info.warnings.push_back(
        locate({"--window"},
               {"window-cut", "The plan ends with the horizon, at " + axis.zone().display(axis.at(window.end())) + ".",
                "Give series that reach further."}));
  }
  return run_study(opened, options, [&](Control& control) { return solve_plan(opened, window, control); });
}

}  // namespace gridwright
