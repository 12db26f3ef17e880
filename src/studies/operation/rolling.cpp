#include "studies/operation/rolling.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "model/block_results.hpp"
#include "solve/highs/highs.hpp"
#include "solve/solve.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/penalties.hpp"
#include "studies/operation/schedule.hpp"
#include "studies/operation/window.hpp"

namespace gridwright {
namespace {

/// Plans one window after another, each from the state that the committed steps before it have left.
class RollingHorizon {
 public:
  RollingHorizon(const System& system, Control& control) : system_(system), control_(control), writer_(system) {
    boundary_.penalties = Penalties(system, boundary_).prices();
  }

  /// Plans and carries out the window that begins at `first`. Returns the steps that it has committed: 0 if it failed.
  int advance(int first, int length, int commit) {
    Block window{TimeSlice(system_.axis, first, length), boundary_};
    window.boundary.initial_state = state_;
    window.boundary.uses_forecasts = system_.has_forecasts;
    // Once a plan sees all that is still to come, planning again cannot improve it.
    const bool sees_all = !system_.has_forecasts && window.ends_period() &&
                          (window.slice.end() == system_.axis.steps() || system_.limits.empty());
    if (!sees_all) window.boundary.committed_steps = commit;
    const Model model = formulate(system_, std::move(window));
    const BlockModel& plan = model.block();
    const Solution planned = solve_window(plan, planner_);
    if (!planned.is_usable()) return 0;
    writer_.commit_prices(plan, planned.duals);
    return system_.has_forecasts ? settle(plan, planned) : carry_out(plan, planned);
  }

  [[nodiscard]] Outcome finish() const {
    if (failure_) return *failure_;
    Outcome outcome = evaluate_schedule(system_, without_foresight(), writer_.schedule());
    if (!outcome.is_usable())
      throw std::logic_error("The windows do not fit together. " + outcome.causes.front().message);
    return outcome;
  }

 private:
  Solution solve_window(const BlockModel& model, const std::shared_ptr<HighsInstance>& solver) {
    control_.warm_highs = solver;
    Solution solution = solve(model.program(), control_);
    control_.warm_highs.reset();
    if (!solution.is_usable()) failure_ = failed_window(system_, model, solution, control_);
    return solution;
  }

  /// Carries out a plan that was made on forecasts, by solving its committed steps again on the actual series.
  int settle(const BlockModel& plan, const Solution& planned) {
    const Dispatch intended = read_dispatch(plan, planned.values);
    const Model settlement = formulate(
        system_,
        settlement_of(plan.block, state_with_lookahead(plan.block, plan.state_variables, planned.values), intended));
    const Solution settled = solve_window(settlement.block(), settler_);
    if (!settled.is_usable()) return 0;
    const int committed = plan.block.committed_steps();
    const State intended_state = state_after(plan.block, plan.state_variables, state_, planned.values, committed);
    carry_out(settlement.block(), settled);
    for (const StateVariable& variable : plan.state_variables) {
      const auto ordered = intended_state.find({variable.owner, variable.name});
      if (variable.kind == StateVariable::Kind::ahead && ordered != intended_state.end())
        state_[ordered->first] = ordered->second;
    }
    return committed;
  }

  int carry_out(const BlockModel& model, const Solution& solution) {
    const int committed = model.block.committed_steps();
    writer_.commit(model, solution.values);
    state_ = state_after(model.block, model.state_variables, state_, solution.values, committed);
    return committed;
  }

  const System& system_;
  Control& control_;
  Boundary boundary_ = without_foresight();
  ScheduleWriter writer_;
  State state_;
  std::shared_ptr<HighsInstance> planner_ = make_warm_highs();
  std::shared_ptr<HighsInstance> settler_ = make_warm_highs();
  std::optional<Outcome> failure_;
};

}  // namespace

Outcome run_rolling_horizon(const System& system, int window, int commit, Control& control) {
  const TimeAxis& axis = system.axis;
  const double start = control.seconds();
  SimulationInfo simulation{.window_hours = window * axis.step_hours(), .commit_hours = commit * axis.step_hours()};
  // The single windows report no progress, since their gaps would only flicker.
  Control quiet = control;
  quiet.options.progress = nullptr;
  quiet.before_long_search = nullptr;
  RollingHorizon rolling(system, quiet);
  for (int done = 1; done > 0 && simulation.steps_run < axis.steps(); ++simulation.windows) {
    if (control.options.progress) {
      control.phase = fmt::format("step {} of {}", simulation.steps_run + 1, axis.steps());
      control.report({});
    }
    done = rolling.advance(simulation.steps_run, window, commit);
    simulation.steps_run += done;
  }
  simulation.seconds = control.seconds() - start;
  control.stats = quiet.stats;
  Outcome outcome = rolling.finish();
  outcome.simulation = simulation;
  return outcome;
}

}  // namespace gridwright
