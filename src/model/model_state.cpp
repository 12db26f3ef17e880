#include <algorithm>
#include <cmath>

#include "model/model.hpp"

namespace gridwright {

void Model::carry(Carried figure) {
  if (!window_.is_part) return;
  figure.owner = owner_;
  carried_.push_back(std::move(figure));
}

void Model::carry(Carried figure, const BillingPeriod& period) {
  if (!window_.is_part) return;
  // A horizon that moves on with time does not end the billing period.
  const int last = window_.whole.steps() - 1;
  if (period.end_step() <= last) figure.until = period.end_step();
  figure.name_at = [period, last, name = figure.name](int step) {
    return period.state_key(name, std::min(step, last));
  };
  figure.name = figure.name_at(window_.first);
  carry(std::move(figure));
}

double Model::advanced(const Carried& figure, const State& before, std::span<const double> values, int first,
                       int end) const {
  const auto known = before.find({figure.owner, figure.name});
  double result = known == before.end() ? figure.fallback : known->second;
  if (figure.kind == Carried::Kind::decided) return figure.expression.value(values, 0);
  for (int step = first; step < end; ++step) {
    const double value = figure.expression.value(values, step);
    switch (figure.kind) {
      case Carried::Kind::decided:
      case Carried::Kind::ahead:
      case Carried::Kind::last: result = value; break;
      case Carried::Kind::since: result = (value > 0.5 ? 0 : result) + axis().step_hours(); break;
      case Carried::Kind::sum: result += value; break;
      case Carried::Kind::highest: result = std::max(result, value); break;
    }
  }
  return result;
}

State Model::state_after(const State& before, std::span<const double> values, int steps) const {
  const int next = window_.first + steps;
  const bool starts_anew = next == window_.period_end() && next < window_.whole.steps();
  State after = steps == 0 ? before : State();
  for (const Carried& figure : carried_) {
    if (next >= figure.until || (starts_anew && !figure.accumulates())) continue;
    if (steps > 0 || figure.kind == Carried::Kind::decided)
      after[{figure.owner, figure.name_at ? figure.name_at(next) : figure.name}] =
          advanced(figure, before, values, 0, steps);
  }
  return after;
}

State Model::state_with_rest(std::span<const double> values) const {
  State state = window_.state;
  for (const Carried& figure : carried_) {
    if (figure.accumulates())
      state[{figure.owner, figure.name}] = advanced(figure, window_.state, values, window_.commit, axis().steps());
  }
  return state;
}

Expression Model::pace(const std::string& name, const Expression& margin, double most, const BillingPeriod* year) {
  const Carried credit{name + "_credit", Carried::Kind::sum, margin, Dimension::count};
  const std::string row = year != nullptr ? year->qualify(name) : name;
  const double before = (year != nullptr ? carried(credit.name, *year) : carried(credit.name)).value_or(0);
  Expression shortfall = decision(row + "_shortfall", {.upper = most});
  require_sum(row, margin, 0, axis().steps(), shortfall + before >= 0.0);
  year != nullptr ? carry(credit, *year) : carry(credit);
  return shortfall;
}

void Model::keep_pace(const std::string& name, const Expression& margin, double most, const BillingPeriod* year) {
  // The penalty is per kWh of the flow that weighs most in the margin. The last window has no later one to catch up in.
  constexpr double urgency = 1000;
  double heaviest = 0;
  for (const Term& term : margin.terms)
    heaviest = std::max({heaviest, term.coefficient.highest(), -term.coefficient.lowest()});
  const double per_unit = heaviest > 0 ? axis().step_hours() * axis().weights()[0] / heaviest : 0;
  const int end = year != nullptr ? year->end_step() : window_.whole.steps();
  const bool is_last = window_.plan_end.value_or(0) >= end && window_.plan == nullptr;
  pay_once((is_last ? urgency : 1) * window_.penalty * per_unit * pace(name, margin, most, year));
  is_steered_ = true;
}

void Model::penalise(const Expression& power) {
  pay_hourly(window_.penalty * power);
  is_steered_ = true;
}

void Model::follow(std::string_view trace, double weight, bool only_above) {
  if (window_.plan == nullptr) return;
  const std::string name(trace);
  const Expression excess = reported(trace).expression - window_.plan->trace(owner_, trace).part(0, axis().steps());
  const Expression deviation = variable(name + "_deviation");
  require(name + "_above_plan", excess <= deviation);
  if (!only_above) require(name + "_below_plan", -1.0 * excess <= deviation);
  pay_hourly(weight * window_.deviation_price * deviation);
}

}  // namespace gridwright
