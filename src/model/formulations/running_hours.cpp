#include "model/formulations/running_hours.hpp"

#include <algorithm>
#include <cmath>

#include "model/blocks/time_shift.hpp"

namespace gridwright {
namespace {

void keep_planned_overhauls(BlockBuilder& builder, const OverhaulRule& rule, const Expression& on,
                            const std::vector<int>& planned) {
  std::vector<double> down(builder.axis().steps());
  for (const int first : planned)
    std::fill(down.begin() + first, down.begin() + std::min(first + rule.duration, builder.axis().steps()), 1);
  builder.require("overhaul", on <= 0.0, Series(down));
  builder.report("overhaul", Series(down), Dimension::state);
}

}  // namespace

void overhaul_when_due(BlockBuilder& builder, const OverhaulRule& rule, const Expression& on, const Expression& wear) {
  const TimeAxis& axis = builder.axis();
  const double step_hours = axis.step_hours();
  // Representative periods have no order in which hours could add up. The sizes are then run on the whole horizon.
  if (builder.slice().representative != nullptr) return builder.report("overhaul", 0.0, Dimension::state);
  if (const auto* planned = builder.boundary().planned_overhauls)
    return keep_planned_overhauls(builder, rule, on, planned->at(builder.owner()));

  const std::optional<double> given = builder.initial_value("running_hours");
  const double before = given ? std::clamp(std::round(*given / step_hours), 0.0, 2 * rule.interval - 1) : rule.so_far;
  const double since = builder.initial_value("hours_since_overhaul").value_or(rule.duration * step_hours);
  const double owed = rule.duration - std::round(since / step_hours);
  const Series goes_on = Series::generate(axis.steps(), [&](int step) { return step < owed ? 1 : 0; });
  // At most every second step has a start.
  const Series may_be_due = Series::generate(axis.steps(), [&](int step) {
    return before + step + rule.per_start * std::ceil(step / 2.0) >= rule.interval ? 1 : 0;
  });
  const Expression begins = may_be_due.is(0) ? Expression() : builder.binary("overhaul_begins");
  if (!begins.is_known()) builder.require("overhaul_due", begins <= may_be_due);
  // The count at the start of each step stays below the interval, and only an overhaul takes the interval from it.
  const Expression count = builder.variable("hour_count", rule.interval - 1);
  builder.require("hour_count",
                  count == earlier(axis, count + wear) + before * axis.period_starts() - rule.interval * begins);
  const Expression down = builder.variable("overhaul", 1);
  builder.require("overhaul_lasts",
                  down - goes_on == earlier(axis, down - goes_on) + begins - earlier(axis, begins, rule.duration));
  builder.require("overhaul", on + down <= 1.0, 1,
                  {.failure = "has to run during its overhaul", .fix = "Add another supply, or lower min_up."});
  builder.carry_over({"running_hours", StateVariable::Kind::last, step_hours * (count + wear), Dimension::duration,
                      before * step_hours});
  builder.carry_over({"hours_since_overhaul", StateVariable::Kind::since, begins, Dimension::duration, since});
  builder.report("overhaul", down, Dimension::state);
}

}  // namespace gridwright
