#include "model/blocks/state_variable.hpp"

#include <algorithm>

namespace gridwright {
namespace {

double advanced(const StateVariable& variable, const State& before, std::span<const double> values, int first, int end,
                double step_hours) {
  using enum StateVariable::Kind;
  if (variable.kind == decided) return variable.expression.value(values, 0);
  const auto known = before.find({variable.owner, variable.name});
  double result = known == before.end() ? variable.fallback : known->second;
  for (int step = first; step < end; ++step) {
    const double value = variable.expression.value(values, step);
    switch (variable.kind) {
      case decided:
      case ahead:
      case last: result = value; break;
      case since: result = (value > 0.5 ? 0 : result) + step_hours; break;
      case count: result = (variable.restarts[step] > 0 ? 0 : result) + value; break;
      case sum: result += value; break;
      case highest: result = std::max(result, value); break;
    }
  }
  return result;
}

}  // namespace

State state_after(const Block& block, const std::vector<StateVariable>& variables, const State& before,
                  std::span<const double> values, int steps) {
  const int next = block.slice.first + steps;
  const bool starts_period = next == block.slice.period_end() && next < block.slice.horizon.steps();
  State after = steps == 0 ? before : State();
  for (const StateVariable& variable : variables) {
    if (next >= variable.until || (starts_period && !variable.accumulates())) continue;
    if (steps > 0 || variable.kind == StateVariable::Kind::decided)
      after[{variable.owner, variable.name_at ? variable.name_at(next) : variable.name}] =
          advanced(variable, before, values, 0, steps, block.axis().step_hours());
  }
  return after;
}

State state_with_lookahead(const Block& block, const std::vector<StateVariable>& variables,
                           std::span<const double> values) {
  State state = block.boundary.initial_state;
  for (const StateVariable& variable : variables) {
    if (!variable.accumulates()) continue;
    state[{variable.owner, variable.name}] =
        advanced(variable, block.boundary.initial_state, values, block.committed_steps(), block.axis().steps(),
                 block.axis().step_hours());
  }
  return state;
}

}  // namespace gridwright
