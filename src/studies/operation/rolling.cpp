#include "studies/operation/rolling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/format.hpp"
#include "core/text.hpp"
#include "solve/highs/highs.hpp"
#include "solve/solve.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/schedule.hpp"

namespace gridwright {
namespace {

std::string describe_state(const Model& model) {
  std::vector<std::string> parts;
  for (const Carried& figure : model.carried_figures()) {
    const double value = model.window().carried(figure.owner, figure.name).value_or(figure.fallback);
    if (figure.name == "level" || (figure.name == "waiting" && value > 0))
      parts.push_back(fmt::format("{}.{} at {}", figure.owner, figure.name, format::energy(value)));
  }
  return parts.empty() ? "" : fmt::format(" It starts with {}.", list_of(parts, "and"));
}

class Rolling {
 public:
  Rolling(const System& system, Control& control)
      : system_(system), control_(control), penalties_(system), writer_(system) {}

  /// Plans and carries out the window that begins at `first`. Returns the steps that it has committed: 0 if it failed.
  int advance(int first, int length, int commit) {
    Window window(system_.axis, first, length, state_);
    window.sees_forecasts = system_.has_forecasts;
    // Once a plan sees all that there is to come, planning again could not better it.
    const bool sees_all = !window.sees_forecasts && window.ends_period() &&
                          (window.end() == system_.axis.steps() || system_.limits.empty());
    if (!sees_all) window.commit = std::min(window.commit, commit);
    penalties_.apply(window);
    const Model plan = formulate(system_, window);
    const Solution planned = solve_window(plan, planner_);
    if (!planned.is_usable()) return 0;
    writer_.commit_prices(plan, planned.duals);
    if (!window.sees_forecasts) return carry_out(plan, planned);

    const Dispatch intended = plan.read(planned.values, {});
    Window committed(system_.axis, first, window.commit, plan.state_with_rest(planned.values));
    penalties_.apply(committed);
    committed.plan_end = window.plan_end;
    committed.plan = &intended;
    const Model settlement = formulate(system_, committed);
    const Solution settled = solve_window(settlement, settler_);
    if (!settled.is_usable()) return 0;
    const State intended_state = plan.state_after(state_, planned.values, window.commit);
    carry_out(settlement, settled);
    for (const Carried& figure : plan.carried_figures()) {
      const auto ordered = intended_state.find({figure.owner, figure.name});
      if (figure.kind == Carried::Kind::ahead && ordered != intended_state.end())
        state_[ordered->first] = ordered->second;
    }
    return window.commit;
  }

  [[nodiscard]] Outcome finish() const {
    if (failure_) return *failure_;
    Outcome outcome = judge_schedule(system_, writer_.schedule());
    if (!outcome.is_usable())
      throw std::logic_error("The windows do not fit together. " + outcome.causes.front().message);
    return outcome;
  }

 private:
  Solution solve_window(const Model& model, const std::shared_ptr<HighsInstance>& solver) {
    control_.warm_highs = solver;
    Solution solution = solve(model.program(), control_);
    control_.warm_highs.reset();
    if (!solution.is_usable()) failure_ = failed_window(system_, model, solution, control_);
    return solution;
  }

  int carry_out(const Model& model, const Solution& solution) {
    writer_.commit(model, solution.values);
    state_ = model.state_after(state_, solution.values, model.window().commit);
    return model.window().commit;
  }

  const System& system_;
  Control& control_;
  Penalties penalties_;
  ScheduleWriter writer_;
  State state_;
  std::shared_ptr<HighsInstance> planner_ = make_warm_highs();
  std::shared_ptr<HighsInstance> settler_ = make_warm_highs();
  std::optional<Outcome> failure_;
};

}  // namespace

Penalties::Penalties(const System& system) {
  const Model model = formulate_assets(system);
  const Program& program = model.program();
  const TimeAxis& axis = system.axis;
  std::vector<bool> is_flow;
  for (const Family& family : program.families)
    is_flow.push_back(family.name == "import" || family.name == "export" || family.name == "output" ||
                      family.name == "discharge");
  for (const Column& column : program.columns) {
    const double price =
        std::abs(column.cost) / axis.step_hours() / (column.tag.is_linking() ? 1 : axis.weights()[column.tag.step]);
    dearest_ = std::max(dearest_, price);
    if (is_flow[column.tag.family]) dearest_energy_ = std::max(dearest_energy_, price);
  }
}

void Penalties::include(const Series& price) {
  dearest_energy_ = std::max({dearest_energy_, price.highest(), -price.lowest()});
}

void Penalties::apply(Window& window) const {
  constexpr double factor = 10;
  window.penalty = dearest_energy_ > 0 ? factor * dearest_energy_ : 1;
  window.deviation_price = factor * std::max(dearest_, window.penalty);
}

Outcome failed_window(const System& system, const Model& model, const Solution& solution, const Control& control) {
  Outcome outcome{.status = solution.status};
  if (solution.status == Status::stopped) return outcome;
  const Window& window = model.window();
  const Zone zone = window.axis.zone();
  const std::string span =
      fmt::format("from {} to {}", zone.display(window.axis.at(0)), zone.display(window.whole.at(window.end())));
  const bool is_endless = solution.status == Status::unbounded;
  outcome.causes = is_endless ? explain_unbounded(model, solution.values) : explain_balances(system, model, control);
  const std::string what =
      window.plan != nullptr ? "What really happens " + span + " cannot be met" : "The window " + span + " has no plan";
  outcome.causes.insert(outcome.causes.begin(),
                        locate({}, {"window-failed", what + "." + describe_state(model),
                                    is_endless ? ""
                                               : "If optimize finds an operation, use a longer window, or give storage "
                                                 "a higher initial level or an end_value."}));
  return outcome;
}

Outcome roll(System system, int window, int commit, Control& control) {
  if (system.ends == Ends::as_written) system.ends = Ends::opened;
  system.policy.keeps_defaults = true;
  const TimeAxis& axis = system.axis;
  const double start = control.seconds();
  SimulationInfo simulation{.window_hours = window * axis.step_hours(), .commit_hours = commit * axis.step_hours()};
  // The single windows report nothing: their gaps would only flicker.
  Control quiet = control;
  quiet.options.progress = nullptr;
  Rolling rolling(system, quiet);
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
