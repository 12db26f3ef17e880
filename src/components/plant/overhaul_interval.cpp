#include "components/plant/overhaul_interval.hpp"

#include <algorithm>
#include <cmath>

#include "model/data/ledger.hpp"

namespace gridwright {

Field OverhaulInterval::field() {
  const auto hours = [](std::string_view name, std::string_view fallback, std::string_view meaning) {
    return Field{.name = name,
                 .measure = &measures::duration,
                 .range = {0, 1e6, fallback.empty()},
                 .fallback = fallback,
                 .required = fallback.empty(),
                 .meaning = meaning};
  };
  static const Section section{"overhaul interval",
                               "An overhaul that begins as soon as the plant has run for so long.",
                               {
                                   hours("running_hours", "", "From one overhaul to the next."),
                                   hours("duration", "", "How long the plant is then off."),
                                   hours("hours_per_start", "0", "The running hours that each start counts as."),
                                   hours("hours_so_far", "0", "Those since the last overhaul, before the horizon."),
                                   {.name = "cost",
                                    .measure = &measures::money,
                                    .range = ranges::not_negative,
                                    .fallback = "0",
                                    .meaning = "Of one overhaul. It is set aside with each running hour."},
                               }};
  return {
      .name = "overhaul_interval", .kind = Kind::map, .section = &section, .meaning = "Times off by running hours."};
}

OverhaulInterval::OverhaulInterval(const Record& terms, bool initially_on, const TimeAxis& axis)
    : place_(terms.place),
      initially_on_(initially_on),
      rule_{.interval = std::max(1.0, std::round(terms.number("running_hours") / axis.step_hours())),
            .per_start = std::round(terms.number("hours_per_start") / axis.step_hours()),
            .so_far = std::round(terms.number("hours_so_far") / axis.step_hours()),
            .duration = axis.steps_covering(terms.number("duration"))},
      cost_per_step_(terms.number("cost") / rule_.interval) {
  if (rule_.so_far > rule_.interval)
    refuse(terms.place_of("hours_so_far"), {"conflict", "This is more than running_hours.",
                                            "Count from the last overhaul, or give running_hours to begin with one."});
  if (rule_.per_start >= rule_.interval)
    refuse(terms.place_of("hours_per_start"),
           {"conflict", "One start would use up running_hours.", "Check both units."});
  if (axis.periods().size() > 1 || !axis.weights().is(axis.weights()[0]))
    refuse(place_, {"not-applicable",
                    "overhaul_interval does not apply beside several periods, because running hours add up over time.",
                    "Use one horizon, or give the cost as running_cost."});
}

void OverhaulInterval::build(BlockBuilder& builder, const Expression& on, const Expression& start) const {
  const Expression wear = on + rule_.per_start * start;
  if (cost_per_step_ > 0) builder.cost_per_step(Cost::running, cost_per_step_ * wear);
  overhaul_when_due(builder, rule_, on, wear);
}

std::vector<int> OverhaulInterval::replan(const Series& on, int steps, const std::vector<int>& planned,
                                          int margin) const {
  std::vector<int> begins;
  bool is_kept = true;
  bool has_run = initially_on_;
  double count = rule_.so_far;
  for (int step = 0; step < steps; ++step) {
    const int free_from = begins.empty() ? 0 : begins.back() + rule_.duration;
    const bool is_planned = is_kept && std::binary_search(planned.begin(), planned.end(), step);
    if (is_planned || count >= rule_.interval) {
      is_kept = is_planned;
      begins.push_back(is_planned ? step : std::max(std::min(free_from, step), step - margin));
      count = std::max(0.0, count - rule_.interval);
    }
    const bool runs = on[step] > 0.5 && step >= (begins.empty() ? 0 : begins.back() + rule_.duration);
    if (runs) count += 1 + (has_run ? 0 : rule_.per_start);
    has_run = runs;
  }
  return begins;
}

void OverhaulInterval::account(Ledger& ledger, const Series& on, const Series& starts) const {
  if (cost_per_step_ > 0)
    ledger.book({Cost::running, cost_per_step_ * ledger.axis().total(on + rule_.per_start * starts)});
  ledger.note({"overhaul_hours", "Hours in overhaul", "h/a", ledger.yearly_energy(ledger.series("overhaul"))});
}

}  // namespace gridwright
