#include "model/formulations/state_of_charge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/formulations/budget.hpp"
#include "model/formulations/deviation.hpp"

namespace gridwright {
namespace {

bool is_beyond(double distance, double bound) { return distance > 1e-6 * std::max(1.0, bound); }

void warn_of_level(BlockBuilder& builder, double measured, std::string_view side, double bound,
                   std::string_view consequence) {
  builder.warn({"level-outside",
                fmt::format("The level is {}, {} its bound of {}. {}", format::energy(measured), side,
                            format::energy(bound), consequence),
                "Check the measurement."});
}

/// Returns by how much the level may stay below its lower bound, if it starts there.
Expression allowed_deficit(BlockBuilder& builder, double measured, double bound) {
  if (!is_beyond(bound - measured, bound)) return {};
  warn_of_level(builder, measured, "below", bound, "The plan leads it back as fast as it can.");
  Expression below = builder.variable("below");
  penalise(builder, 1 / builder.axis().step_hours() * below);
  return below;
}

/// Returns by how much the level may stay above its upper bound, if it starts there. The bound limits charging, so
/// energy that is already stored need not be given away. A binary is 1 until the level is back inside.
Expression allowed_excess(BlockBuilder& builder, double measured, double bound, const std::vector<Expression>& inputs) {
  if (!is_beyond(measured - bound, bound)) return {};
  warn_of_level(builder, measured, "above", bound, "It is not charged until it is below that.");
  const Expression is_above = builder.binary("above");
  builder.require("above", is_above <= earlier(builder.axis(), is_above), 1.0 - builder.axis().period_starts());
  for (const Expression& input : inputs) builder.exclude(input, is_above);
  return (measured - bound) * is_above;
}

Condition final_level_condition() {
  return {.failure = "misses its final level",
          .fix = "Give it more power, or set final: free.",
          .dimension = Dimension::energy};
}

}  // namespace

StateOfCharge::StateOfCharge(BlockBuilder& builder, StorageDynamics dynamics)
    : builder_(builder), dynamics_(std::move(dynamics)), cycle_level_(builder.initial_value("cycle_level")) {
  if (const RepresentativePeriods* periods = builder.slice().representative) {
    link_periods(*periods);
    return;
  }
  const StorageEnds ends = builder.boundary().storage_ends;
  if (!dynamics_.initial && !cycle_level_ && ends != StorageEnds::as_written && !builder.initial_value("level") &&
      builder.slice().first == 0) {
    builder.warn(
        {"cycle-opened",
         fmt::format(
             "Without foresight it cannot be cyclic, so it starts at its min_level of {} and may end at any level.",
             format::percent(dynamics_.min_level)),
         dynamics_.highest ? "Give initial to choose the level." : ""});
  }
  if (dynamics_.final && ends == StorageEnds::free) {
    builder.warn(
        {"final-dropped", "A rule does not look ahead, so the storage may end at any level.", "Write final: free."});
    dynamics_.final.reset();
  }
  chain_steps();
  // The first block of a period chooses the level at which the cycle closes. Later blocks have to return to it.
  if (builder.boundary().closes_period && !dynamics_.initial) {
    const std::vector<int> last(builder.axis().steps(), builder.axis().steps() - 1);
    builder.carry_over(
        {"cycle_level", StateVariable::Kind::decided, cycle_level_ ? *cycle_level_ : level_.taken_from(last)});
  }
}

void StateOfCharge::chain_steps() {
  const TimeAxis& axis = builder_.axis();
  const StorageDynamics& store = dynamics_;
  const bool is_cyclic = !store.initial && !cycle_level_ && builder_.boundary().storage_ends == StorageEnds::as_written;
  const Expression start = cycle_level_ ? *cycle_level_ : store.initial.value_or(store.min_level * store.size);
  const std::optional<double> given = builder_.initial_value("level");
  level_ = builder_.variable("level");
  const Expression before =
      is_cyclic ? earlier_in_cycle(axis, level_)
                : earlier(axis, level_) + axis.period_starts() * (given ? std::max(0.0, *given) : start);
  builder_.require("level", level_ == store.retention * before + axis.step_hours() * store.gain, 1,
                   {.failure = "cannot keep its level between min_level and max_level",
                    .fix = "Give it more power, or widen its levels.",
                    .dimension = Dimension::energy,
                    .firmness = 2});
  // An equation that puts the final level on one of its bounds would leave the interior-point method no interior.
  const bool is_final_fixed = !store.size.is_known() && store.final && store.final->lowest == store.final->highest;
  const Series is_bounded = is_final_fixed ? 1.0 - axis.period_ends() : 1;
  if (store.highest) {
    const Expression above =
        given ? allowed_excess(builder_, *given, store.expected_start.highest, store.inputs) : Expression();
    builder_.require("max_level", level_ - above <= *store.highest, is_bounded);
  } else {
    builder_.note_missing_bound(level_, "level", "size");
  }
  const Expression below = given ? allowed_deficit(builder_, *given, store.expected_start.lowest) : Expression();
  if (!store.lowest.is_zero()) builder_.require("min_level", level_ + below >= store.lowest, is_bounded);
  builder_.report("level", level_, Dimension::energy, FlowRole::state_of_charge);
  builder_.carry_over(
      {"level", StateVariable::Kind::last, level_, Dimension::energy, start.constant[0], store.size.constant[0]});
}

/// The level is the sum of a start level for each period of the horizon, and a change since the start for each step of
/// a chosen period (docs/equations/representative.md).
void StateOfCharge::link_periods(const RepresentativePeriods& periods) {
  const TimeAxis& axis = builder_.axis();
  const StorageDynamics& store = dynamics_;
  const Expression change = builder_.signed_variable("course");
  builder_.require("level", change == store.retention * earlier(axis, change) + axis.step_hours() * store.gain);
  std::vector<int> period_of(axis.steps());
  for (int step = 0; step < axis.steps(); ++step) period_of[step] = step / periods.length;
  const auto by_step = [&](const std::vector<Expression>& by_period) {
    return Expression(Term{by_period.front().terms.front().first, 1}).taken_from(period_of);
  };

  // If a chosen period starts at 0, these say how far it falls below the lowest level and rises above the highest.
  const auto count = static_cast<int>(periods.chosen.size());
  const std::vector<Expression> depths = builder_.decisions("depth", count, {.lower = -infinity});
  const std::vector<Expression> heights =
      store.highest ? builder_.decisions("height", count, {.lower = -infinity}) : std::vector<Expression>();
  level_ = change + by_step(depths);
  builder_.require("min_level", level_ >= store.lowest);
  if (store.highest) builder_.require("max_level", change - by_step(heights) <= *store.highest);

  const std::vector<Expression> starts =
      builder_.decisions("start_level", static_cast<int>(periods.represented_by.size()) + 1);
  const double kept = std::pow(store.retention, periods.length);
  for (std::size_t index = 0; index < periods.represented_by.size(); ++index) {
    const int chosen = periods.represented_by[index];
    const Expression net_change(Term{change.terms.front().column((chosen + 1) * periods.length - 1), 0});
    builder_.require_once(fmt::format("link{}", index), starts[index + 1] == kept * starts[index] + net_change);
    builder_.require_once(fmt::format("floor{}", index), kept * starts[index] >= depths[chosen]);
    if (store.highest) builder_.require_once(fmt::format("ceiling{}", index), starts[index] + heights[chosen] <= 0.0);
  }
  builder_.require_once("first_level", starts.front() == store.initial.value_or(starts.back()));
  linked_final_level_ = starts.back();
}

Expression StateOfCharge::level_before() const {
  const TimeAxis& axis = builder_.axis();
  std::optional<double> start = builder_.initial_value("level");
  if (!start) start = cycle_level_;
  if (!start && dynamics_.initial) start = dynamics_.initial->constant[0];
  if (!start) return earlier_in_cycle(axis, level_);
  const Range& range = dynamics_.expected_start;
  return earlier(axis, level_) + std::clamp(*start, range.lowest, range.highest) * axis.period_starts();
}

void StateOfCharge::value_final_level(double price) {
  if (price == 0) return;
  if (linked_final_level_)
    return builder_.cost(Cost::end_value, -price * builder_.slice().horizon_scale() * *linked_final_level_);
  builder_.cost_per_step(Cost::end_value, -price * builder_.axis().period_ends() * level_);
}

void StateOfCharge::require_final_level(double fastest_gain, double fastest_loss) {
  if (cycle_level_) return meet_final_level({*cycle_level_, *cycle_level_}, 1.0);
  if (!dynamics_.final) return;
  const Range final = *dynamics_.final;
  if (linked_final_level_) {
    const Expression last = *linked_final_level_;
    builder_.require_once("final_min", last >= final.lowest * dynamics_.size);
    builder_.require_once("final_max", last <= final.highest * dynamics_.size);
  } else if (builder_.block().ends_period()) {
    meet_final_level(final, dynamics_.size);
  } else {
    keep_final_level_in_reach(final, fastest_gain, fastest_loss);
  }
}

void StateOfCharge::meet_final_level(const Range& final, const Expression& size) {
  const Series ends = builder_.axis().period_ends();
  const Expression missed = add_slack(builder_, {"final_missed", SoftConstraint::Slack::energy_per_step, 20,
                                                 builder_.owner() + " misses its final level by "});
  if (final.lowest == final.highest && missed.is_known())
    return builder_.require("final", level_ == final.lowest * size, ends, final_level_condition());
  builder_.require("final_min", level_ + missed >= final.lowest * size, ends, final_level_condition());
  builder_.require("final_max", level_ - missed <= final.highest * size, ends, final_level_condition());
}

/// Rules out those levels after the committed steps from which even full power would miss the final level.
void StateOfCharge::keep_final_level_in_reach(const Range& final, double fastest_gain, double fastest_loss) {
  const TimeSlice& slice = builder_.slice();
  const int committed = builder_.block().committed_steps();
  const int steps_left = slice.period_end() - slice.first - committed;
  const double retention = dynamics_.retention;
  const double kept = std::pow(retention, steps_left);
  const double hours = slice.axis.step_hours() * (retention < 1 ? (1 - kept) / (1 - retention) : steps_left);
  const double gain = hours * fastest_gain;
  const double loss = hours * fastest_loss;
  const double size = dynamics_.size.constant[0];
  const Series last = slice.axis.only(committed - 1);
  if (gain < final.lowest * size)
    builder_.require("final_min", kept * level_ + gain >= final.lowest * size, last, final_level_condition());
  if (kept * size - loss > final.highest * size)
    builder_.require("final_max", kept * level_ - loss <= final.highest * size, last, final_level_condition());
}

void add_short_term_level(BlockBuilder& builder, StorageDynamics dynamics, const ShortTermStorage& storage) {
  const TimeSlice& slice = builder.slice();
  if (slice.representative == nullptr) {
    const StateOfCharge chained(builder, std::move(dynamics));
    return;
  }
  const TimeAxis& axis = slice.axis;
  const Expression gained = axis.step_hours() * dynamics.gain;
  const Series before = slice.cut(slice.horizon.previous(storage.reference, storage.initial));
  if (storage.follows_reference) return builder.require("level", gained == slice.cut(storage.reference) - before);
  const Expression level = builder.variable("level", storage.highest);
  const Series jump =
      axis.period_starts() * Series::generate(axis.steps(), [&](int step) {
        return before[step] - storage.reference[slice.horizon_step(axis.period_around(step).second - 1)];
      });
  builder.require("level", level == earlier_in_cycle(axis, level) + jump + gained);
  builder.require("min_level", level >= slice.cut(storage.lowest));
}

}  // namespace gridwright
