#include "model/formulations/budget.hpp"

#include <algorithm>
#include <utility>

#include "model/block_model.hpp"

namespace gridwright {
namespace {

/// credit so far + sum of margin + shortfall >= 0. Returns the shortfall, which is at most `most`.
Expression paced_shortfall(BlockBuilder& builder, const std::string& name, const Expression& margin, double most,
                           const BillingPeriod* year) {
  const StateVariable credit{name + "_credit", StateVariable::Kind::sum, margin, Dimension::count};
  const std::string row = year != nullptr ? year->qualify(name) : name;
  const double before =
      (year != nullptr ? builder.initial_value(credit.name, *year) : builder.initial_value(credit.name)).value_or(0);
  Expression shortfall = builder.decision(row + "_shortfall", {.upper = most});
  builder.require_sum(row, margin, 0, builder.axis().steps(), shortfall + before >= 0.0);
  year != nullptr ? builder.carry_over(credit, *year) : builder.carry_over(credit);
  return shortfall;
}

/// Paces the margin, and puts the steering penalty on the shortfall.
void keep_pace(BlockBuilder& builder, const std::string& name, const Expression& margin, double most,
               const BillingPeriod* year) {
  // The penalty is per kWh of the flow that has the largest coefficient in the margin.
  double largest = 0;
  for (const Term& term : margin.terms)
    largest = std::max({largest, term.coefficient.highest(), -term.coefficient.lowest()});
  const TimeAxis& axis = builder.axis();
  const double per_unit = largest > 0 ? axis.step_hours() * axis.weights()[0] / largest : 0;
  // The last plan has no later one in which to catch up.
  constexpr double urgency = 1000;
  const int end = year != nullptr ? year->end_step() : builder.slice().horizon.steps();
  const bool is_last = builder.block().plan_end().value_or(0) >= end && builder.boundary().tracked_plan == nullptr;
  builder.cost({}, (is_last ? urgency : 1) * builder.boundary().penalties.steering * per_unit *
                       paced_shortfall(builder, name, margin, most, year));
  builder.model().annotations.is_steered = true;
}

}  // namespace

void limit_yearly_energy(BlockBuilder& builder, const std::string& name, const Expression& power,
                         const Expression& yearly, const Condition& condition) {
  const TimeSlice& slice = builder.slice();
  const Program& program = builder.model().program();
  const int first_row = program.row_count();
  for (const BillingPeriod& year : slice.years()) {
    const Series hours = slice.hours_in(year);
    if (slice.is_partial) {
      const double rate = yearly.constant[0] * year.share / year.hours();
      // A plan may borrow what the rest of the year allows, and no more.
      const std::optional<int> plan_end = builder.block().plan_end();
      const double rest = plan_end && !hours.is(0) ? rate * year.hours(*plan_end) : infinity;
      keep_pace(builder, name, hours * (rate - power), rest, &year);
      continue;
    }
    const double share = builder.model().annotations.year_shares[program.row_count()] = slice.share_of(year);
    Condition in_year = condition;
    if (!year.name.empty()) in_year.failure += " in the billing year " + year.name;
    builder.require_sum(year.qualify(name), hours * power, 0, slice.axis.steps(), Expression() <= share * yearly,
                        std::move(in_year));
  }
  if (slice.is_partial) return;
  const std::optional<double> target = yearly.is_known() ? std::optional(yearly.constant[0]) : std::nullopt;
  report_limit(builder, {builder.owner() + "." + name, "kWh/a", {}, target}, first_row);
}

void limit_daily_energy(BlockBuilder& builder, const DailyLimit& limit) {
  const TimeAxis& axis = builder.axis();
  const Zone zone = axis.zone();
  const auto starts_day = [&](int step) {
    return date_of(zone.wall(axis.at(step))).midnight() != date_of(zone.wall(axis.at(step - 1))).midnight();
  };
  const Expression energy = axis.step_hours() * limit.power;
  const std::string state = limit.name + "_today";
  double so_far = starts_day(0) ? 0 : builder.initial_value(state).value_or(0);
  if (builder.slice().is_partial) {
    builder.carry_over(
        {.name = state,
         .kind = StateVariable::Kind::count,
         .expression = energy,
         .dimension = Dimension::count,
         .restarts = Series::generate(axis.steps(), [&](int step) { return starts_day(step) ? 1 : 0; })});
  }
  const Expression allowance = std::max(1.0, axis.step_hours() / 24) * limit.allowance;
  const bool sees_end =
      starts_day(axis.steps()) || builder.slice().end() == builder.slice().period_end() || !builder.slice().is_partial;
  for (const BillingPeriod& day : calendar_days(axis)) {
    const std::string name = day.qualify(limit.name);
    const double before = std::exchange(so_far, 0);
    Expression left = allowance - before;
    if (limit.is_paced && day.end_step() == axis.steps() && !sees_end) {
      const double passed = static_cast<double>(second_of_day(zone.wall(axis.at(axis.steps())))) / seconds_a_day;
      const Expression excess = builder.decision(name + "_excess", {});
      left = passed * allowance - before + excess;
      builder.cost({}, builder.boundary().penalties.steering * excess);
      builder.model().annotations.is_steered = true;
    } else if (!limit.is_paced && left.is_known()) {
      left = std::max(0.0, left.constant[0]);
    }
    Condition on_day = limit.condition;
    on_day.failure += " on " + day.name;
    builder.require_sum(name, energy, day.first_step(), day.end_step(), Expression() <= left, std::move(on_day));
  }
}

Expression excess_energy(BlockBuilder& builder, const std::string& name, const Expression& power,
                         const Expression& allowance) {
  const TimeAxis& axis = builder.axis();
  if (builder.slice().is_partial) {
    const Expression margin = axis.weights() * (1.0 / axis.steps() * allowance - axis.step_hours() * power);
    return paced_shortfall(builder, name, margin, infinity, nullptr);
  }
  Expression excess = builder.decision(name, {});
  builder.require_sum(name, axis.step_hours() * axis.weights() * power, 0, axis.steps(), 0.0 <= allowance + excess);
  return excess;
}

void require_margin(BlockBuilder& builder, const std::string& name, const Expression& margin,
                    const BillingPeriod* year) {
  if (builder.slice().is_partial) return keep_pace(builder, name, margin, infinity, year);
  builder.require_sum(year != nullptr ? year->qualify(name) : name, margin, 0, builder.axis().steps(),
                      Expression() >= 0.0);
}

void penalise(BlockBuilder& builder, const Expression& power) {
  builder.cost_per_hour({}, builder.boundary().penalties.steering * power);
  builder.model().annotations.is_steered = true;
}

void report_limit(BlockBuilder& builder, LimitState limit, int first_row) {
  builder.model().annotations.limits.push_back({std::move(limit), first_row, builder.model().program().row_count()});
}

}  // namespace gridwright
