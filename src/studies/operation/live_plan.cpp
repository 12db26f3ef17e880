#include "input/planning/scenario_tree.hpp"
#include "input/state_file.hpp"
#include "model/block_results.hpp"
#include "results/accounting.hpp"
#include "solve/solve.hpp"
#include "studies/feeder/network_limits.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/penalties.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/operation/window.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

Outcome solve_plan(const System& system, const Block& window, Control& control) {
  const Model plan = formulate(system, window);
  const BlockModel& model = plan.block();
  const Solution solution = solve(model.program(), control);
  Outcome outcome = solution.is_usable()
                        ? Outcome{.status = model.annotations.is_steered ? Status::feasible : solution.status}
                        : failed_window(system, model, solution, control);
  outcome.warnings = model.annotations.warnings;
  outcome.axis = window.axis();
  outcome.rows = model.program().row_count();
  outcome.columns = model.program().column_count();
  const double step = window.axis().step_hours();
  outcome.simulation = {.window_hours = window.axis().steps() * step,
                        .commit_hours = window.committed_steps() * step,
                        .windows = 1,
                        .seconds = control.seconds()};
  if (!solution.is_usable()) return outcome;
  if (!model.annotations.is_steered) outcome.gap = solution.gap();
  outcome.dispatch = read_dispatch(model, solution.values, solution.duals);
  outcome.state = state_after(window, model.state_variables, window.boundary.initial_state, solution.values,
                              window.committed_steps());
  account(system, window, outcome);
  return outcome;
}

}  // namespace

Outcome plan_ahead(const System& system, const LivePlan& live, const Options& options) {
  require_single_block(system, "plan");
  const TimeAxis& axis = system.axis;
  const int steps = whole_steps(live.window.value_or(infinity), "--window", axis);
  const int commit = whole_steps(live.commit.value_or(axis.step_hours()), "--commit", axis);
  if (commit > steps)
    refuse({"--commit"}, {"conflict", "This is longer than the window.", "Commit at most what is planned."});
  require_fixed_sizes(system);
  System warned = system;

  std::optional<StateFile> file;
  if (!live.state.empty()) file.emplace(live.state, axis);
  Block window{TimeSlice(warned.axis, file ? file->step() : 0, steps), without_foresight()};
  Boundary& boundary = window.boundary;
  boundary.penalties = Penalties(system, boundary).prices();
  boundary.committed_steps = commit;
  boundary.is_open_ended = true;
  boundary.uses_forecasts = true;
  if (file)
    boundary.initial_state = file->read(formulate(system, window).block().state_variables, warned.info.warnings);
  if (live.window && window.axis().steps() * axis.step_hours() < *live.window - 1e-9) {
    warned.info.warnings.push_back(
        locate({"--window"},
               {"window-cut",
                "The plan ends with the horizon, at " + axis.zone().display(axis.end_of(window.slice.end() - 1)) + ".",
                "Give series that reach further."}));
  }
  return run_study(warned, options, [&](Control& control) {
    return within_network_limits(warned, control,
                                 [&](const System& limited) { return solve_plan(limited, window, control); });
  });
}

}  // namespace gridwright
