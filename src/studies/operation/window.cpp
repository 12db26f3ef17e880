#include "studies/operation/window.hpp"

#include <fmt/core.h>

#include "core/format.hpp"
#include "core/text.hpp"
#include "studies/diagnosis/explain.hpp"

namespace gridwright {
namespace {

std::string describe_state(const BlockModel& model) {
  std::vector<std::string> parts;
  for (const StateVariable& figure : model.state_variables) {
    const double value = model.block.initial_value(figure.owner, figure.name).value_or(figure.fallback);
    if (figure.name == "level" || (figure.name == "waiting" && value > 0))
      parts.push_back(fmt::format("{}.{} at {}", figure.owner, figure.name, format::energy(value)));
  }
  return parts.empty() ? "" : fmt::format(" It starts with {}.", list_of(parts, "and"));
}

}  // namespace

Boundary without_foresight() {
  return {.storage_ends = StorageEnds::not_cyclic, .policy = {OperatingPolicy::Choices::defaults_with_warning}};
}

Block settlement_of(const Block& plan, State state, const Dispatch& dispatch) {
  Boundary boundary = plan.boundary;
  boundary.initial_state = std::move(state);
  boundary.lookahead_steps = plan.axis().steps() - plan.committed_steps();
  boundary.uses_forecasts = false;
  boundary.tracked_plan = &dispatch;
  return {TimeSlice(plan.slice.horizon, plan.slice.first, plan.committed_steps()), std::move(boundary)};
}

Outcome failed_window(const System& system, const BlockModel& model, const Solution& solution, const Control& control) {
  Outcome outcome{.status = solution.status};
  if (solution.status == Status::stopped) return outcome;
  const TimeSlice& window = model.block.slice;
  const Zone zone = window.axis.zone();
  const std::string span = fmt::format("from {} to {}", zone.display(window.axis.at(0)),
                                       zone.display(window.horizon.end_of(window.end() - 1)));
  const bool is_endless = solution.status == Status::unbounded;
  outcome.causes = is_endless ? explain_unbounded(model, solution.values) : explain_balances(system, model, control);
  const std::string what = model.block.boundary.tracked_plan != nullptr
                               ? "What really happens " + span + " cannot be met"
                               : "The window " + span + " has no plan";
  outcome.causes.insert(outcome.causes.begin(),
                        locate({}, {"window-failed", what + "." + describe_state(model),
                                    is_endless ? ""
                                               : "If optimize finds an operation, use a longer window, or give storage "
                                                 "a higher initial level or an end_value."}));
  return outcome;
}

}  // namespace gridwright
