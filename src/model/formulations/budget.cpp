#include "model/formulations/budget.hpp"

#include <algorithm>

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

void limit_yearly_energy(BlockBuilder& builder, const std::string& name, const Expression& power, double yearly,
                         const Condition& condition) {
  const TimeSlice& slice = builder.slice();
  const Program& program = builder.model().program();
  const int first_row = program.row_count();
  for (const BillingPeriod& year : slice.years()) {
    const Series hours = slice.hours_in(year);
    if (slice.is_partial) {
      const double rate = yearly * year.share / year.hours();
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
  if (!slice.is_partial) report_limit(builder, {builder.owner() + "." + name, "kWh/a", {}, yearly}, first_row);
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
