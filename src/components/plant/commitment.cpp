#include "components/plant/commitment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "components/presets/presets.hpp"
#include "model/block_builder.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/deviation.hpp"

namespace gridwright {
namespace {

std::vector<Field> commitment_fields() {
  static const Section overhaul{
      "overhaul",
      "A time in which the plant is off.",
      {
          {.name = "start",
           .kind = Kind::text,
           .required = true,
           .meaning = "A date and time, or a duration from the horizon's start."},
          {.name = "latest_start", .kind = Kind::text, .meaning = "Lets `optimize` choose a start up to this one."},
          {.name = "duration",
           .measure = &measures::duration,
           .range = ranges::positive,
           .required = true,
           .meaning = "How long it lasts."},
      }};
  return {
      {.name = "min_load",
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "0",
       .meaning = "The least output while on, as a share of the size."},
      {.name = "start_cost",
       .measure = &measures::money,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Paid for each start."},
      {.name = "stop_cost",
       .measure = &measures::money,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Paid for each stop."},
      {.name = "running_cost",
       .measure = &measures::hourly_money,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Paid for each hour in which it is on, whatever its output."},
      {.name = "running_life",
       .measure = &measures::duration,
       .range = {1},
       .meaning = "The running hours that it lasts. Wear beyond its calendar `life` is a cost."},
      {.name = "replacement_cost",
       .measure = &measures::power_price,
       .range = ranges::not_negative,
       .needs = {"running_life"},
       .meaning = "Per kW of size, to price wear. By default `size.capex`."},
      {.name = "max_starts",
       .kind = Kind::whole,
       .range = ranges::not_negative,
       .meaning = "The most starts in a calendar day."},
      {.name = "min_up",
       .measure = &measures::duration,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "The shortest run. The end of a period may cut it short."},
      {.name = "min_down",
       .measure = &measures::duration,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "The shortest rest."},
      {.name = "initially_on", .kind = Kind::flag, .fallback = "false", .meaning = "The state before each period."},
      {.name = "initial_duration",
       .measure = &measures::duration,
       .range = ranges::not_negative,
       .meaning = "How long it has been in that state. By default for long."},
      {.name = "start_time",
       .measure = &measures::duration,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning =
           "From the order to start until it is on. It begins after `min_down`, and not before the period does."},
      {.name = "overhauls", .kind = Kind::list, .section = &overhaul, .meaning = "Planned times off."},
      OverhaulInterval::field(),
  };
}

/// The sum of an expression over this step and those before it, `steps` in all.
Expression recent(const BlockBuilder& builder, const Expression& expression, int steps) {
  Expression sum = expression;
  for (int back = 1; back < steps; ++back) sum += earlier(builder.axis(), expression, back);
  return sum;
}

/// Limits the size of the program: each step of a minimum up or down time adds a coefficient to each step's row.
void check_run_times(double hours, const ReadContext& context, const Place& place) {
  const std::vector<Record>& assets = context.assets.children;
  const auto plants = std::count_if(assets.begin(), assets.end(), [](const Record& asset) {
    return std::any_of(asset.children.begin(), asset.children.end(),
                       [](const Record& entry) { return entry.role == FieldRole::commitment && entry.given; });
  });
  const double steps = context.axis.steps();
  if (std::min(hours / context.axis.step_hours(), 2 * steps) * steps * static_cast<double>(plants) <= most::asset_steps)
    return;
  refuse(
      place,
      {"past-limit",
       fmt::format(
           "The steps of its run times, times the horizon's steps and the committed plants, are past the limit of {}.",
           most::asset_steps),
       "Use longer steps, or shorten min_up and min_down. max_starts counts as a day."});
}

/// 1 in the first `steps` steps of each period.
Series first_steps(const TimeAxis& axis, int steps) {
  return Series::generate(axis.steps(),
                          [&](int step) { return step - axis.period_around(step).first < steps ? 1 : 0; });
}

/// 1 in the steps of a slice that lie from `first` to before `end` of the horizon.
Series between(const TimeSlice& slice, int first, int end) {
  return Series::generate(slice.axis.steps(), [&](int step) {
    return slice.horizon_step(step) >= first && slice.horizon_step(step) < end ? 1 : 0;
  });
}

/// 1 in the first step of each calendar day.
Series day_starts_of(const TimeAxis& axis) {
  const Zone zone = axis.zone();
  const auto midnight = [&](int step) { return date_of(zone.wall(axis.at(step))).midnight(); };
  return Series::generate(axis.steps(), [&](int step) { return midnight(step) != midnight(step - 1) ? 1 : 0; });
}

}  // namespace

Field Commitment::field(bool has_input) {
  static const std::vector<Field> of_input{{.name = "start_energy",
                                            .role = FieldRole::input_energy,
                                            .measure = &measures::energy,
                                            .range = ranges::not_negative,
                                            .fallback = "0",
                                            .meaning = "Taken from the input at each start."}};
  static const Section commitment{.name = "commitment",
                                  .meaning = "A plant that is either on or off.",
                                  .fields = commitment_fields(),
                                  .internal = of_input};
  static const Section commitment_with_input{"converter commitment", "A converter that is either on or off.",
                                             commitment_fields() + of_input};
  return {.name = "commitment",
          .kind = Kind::map,
          .role = FieldRole::commitment,
          .section = has_input ? &commitment_with_input : &commitment,
          .needs = {"size"},
          .meaning = "Switches it on and off."};
}

Commitment::Commitment(const Record& terms, double least_load, const ReadContext& context)
    : place_(terms.place),
      min_load_(std::max(least_load, terms.optional("min_load").value_or(0))),
      start_cost_(terms.optional("start_cost").value_or(0)),
      stop_cost_(terms.optional("stop_cost").value_or(0)),
      running_cost_(terms.optional("running_cost").value_or(0)),
      max_starts_(terms.optional("max_starts")),
      start_energy_(terms.optional("start_energy").value_or(0)),
      min_up_(terms.optional("min_up").value_or(0)),
      start_time_(terms.optional("start_time").value_or(0)),
      min_down_(terms.optional("min_down").value_or(0) + start_time_),
      initially_on_(terms.optional("initially_on").value_or(0)),
      initial_duration_(terms.optional("initial_duration")) {
  calculate(terms, context, [&] {
    check_run_times(min_up_ + min_down_ + (max_starts_ ? 24 : 0), context, place_);
    read_overhauls(terms["overhauls"], context);
    if (terms["overhaul_interval"].is_map) interval_.emplace(terms["overhaul_interval"], starts_on(), context.axis);
    if (max_starts_) day_starts_ = day_starts_of(context.axis);
  });
}

void Commitment::read_overhauls(const Record& listed, const ReadContext& context) {
  for (const Record& terms : listed.children) {
    const int earliest = context.read_step(terms["start"]);
    const int latest = terms.has("latest_start") ? context.read_step(terms["latest_start"]) : earliest;
    if (latest < earliest) refuse(terms.place_of("latest_start"), {"conflict", "This is before start.", "Swap them."});
    if (latest >= context.axis.period_around(earliest).second)
      refuse(terms.place_of("latest_start"),
             {"conflict", "This is in another period than start.", "Keep both in one."});
    overhauls_.push_back({earliest, latest, context.axis.steps_covering(terms.number("duration"))});
  }
}

Commitment::Switching Commitment::build(BlockBuilder& builder, const Expression& size, const Series& available) const {
  const Expression on = builder.binary("on");
  Switching switching{builder.implied_binary("start"), builder.implied_binary("stop"), size.constant * on,
                      builder.initial_value("on").value_or(initially_on_)};
  builder.require("switching",
                  switching.start - switching.stop ==
                      on - earlier(builder.axis(), on) - switching.was_on * builder.axis().period_starts());
  builder.cost_per_step(Cost::starts, start_cost_ * switching.start + stop_cost_ * switching.stop);
  if (running_cost_ > 0) builder.cost_per_hour(Cost::running, running_cost_ * on);
  builder.report("on", on, Dimension::state);
  builder.carry_over({"on", StateVariable::Kind::last, on, Dimension::state, switching.was_on});
  track_plan(builder, "on", 2 * size.constant[0]);
  keep_run_times(builder, on, switching, available);
  if (max_starts_) limit_starts(builder, switching.start, *max_starts_);
  if (start_time_ > 0) delay_starts(builder, switching.start);
  plan_overhauls(builder, on, switching.start);
  if (interval_) interval_->build(builder, on, switching.start);
  if (size.is_known()) return switching;

  // online = size x on, for a size that is itself a column: the size is all online or all idle.
  switching.online = builder.variable("online");
  const Expression idle = builder.variable("idle");
  const Expression off = builder.binary("off");
  builder.require("split", switching.online + idle == size);
  builder.require("state", on + off == 1.0);
  builder.exclude(switching.online, off);
  builder.exclude(idle, on);
  return switching;
}

void Commitment::keep_run_times(BlockBuilder& builder, const Expression& on, const Switching& switching,
                                const Series& available) const {
  const TimeAxis& axis = builder.axis();
  builder.require("min_up", recent(builder, switching.start, axis.steps_covering(min_up_)) <= on);
  builder.require("min_down", recent(builder, switching.stop, axis.steps_covering(min_down_)) <= 1.0 - on);

  const double hours =
      builder.initial_value("hours_in_state").value_or(initial_duration_.value_or(std::max(min_up_, min_down_)));
  builder.carry_over(
      {"hours_in_state", StateVariable::Kind::since, switching.start + switching.stop, Dimension::duration, hours});
  int owed = axis.steps_covering((switching.was_on > 0 ? min_up_ : min_down_) - hours);
  // A forced outage ends a run, however short it has been.
  for (int step = 0; builder.boundary().allows_forced_outages && switching.was_on > 0 && step < owed; ++step) {
    if (available[step] < min_load_) owed = step;
  }
  if (owed > 0) builder.require("owed", on == switching.was_on, first_steps(axis, owed));
}

void Commitment::limit_starts(BlockBuilder& builder, const Expression& start, double most) const {
  const TimeAxis& axis = builder.axis();
  const Series day_starts = builder.cut(day_starts_);
  const double so_far = day_starts[0] > 0 ? 0 : builder.initial_value("starts_today").value_or(0);
  builder.carry_over({.name = "starts_today",
                      .kind = StateVariable::Kind::count,
                      .expression = start,
                      .dimension = Dimension::count,
                      .restarts = day_starts});
  // Each day has one row, at its last step.
  const Series period_starts = axis.period_starts();
  std::vector<int> first_of_day(axis.steps());
  for (int step = 1; step < axis.steps(); ++step)
    first_of_day[step] = day_starts[step] > 0 || period_starts[step] > 0 ? step : first_of_day[step - 1];
  const Series day_ends = Series::generate(
      axis.steps(), [&](int step) { return step + 1 == axis.steps() || first_of_day[step + 1] > step ? 1 : 0; });
  Expression starts;
  for (int back = 0;; ++back) {
    const Series same_day =
        Series::generate(axis.steps(), [&](int step) { return step - back >= first_of_day[step] ? 1 : 0; });
    if (same_day.highest() == 0) break;
    starts += same_day * (back == 0 ? start : earlier(axis, start, back));
  }
  const Series left = Series::generate(
      axis.steps(), [&](int step) { return std::max(0.0, most - (first_of_day[step] == 0 ? so_far : 0)); });
  builder.require("max_starts", starts <= left, day_ends);
}

/// No start comes sooner than the start time, except one that was ordered before the block.
void Commitment::delay_starts(BlockBuilder& builder, const Expression& start) const {
  const TimeAxis& axis = builder.axis();
  const int delay = builder.slice().horizon.steps_covering(start_time_);
  const int ordered = builder.slice().horizon.steps_covering(builder.initial_value("hours_to_start").value_or(0)) - 1;
  const Series due = ordered >= 0 ? axis.only(ordered) : 0;
  builder.require("start_time", start <= due, first_steps(axis, delay));
  // A start that was ordered has to happen, unless a forced outage may have come between.
  if (!builder.boundary().allows_forced_outages) builder.require("start_ordered", start >= due, due);
  if (!builder.slice().is_partial) return;
  Expression pending = Series::generate(
      axis.steps(), [&](int step) { return ordered >= axis.steps() ? (ordered - step) * axis.step_hours() : 0; });
  for (int ahead = 1; ahead <= std::min(delay, axis.steps()); ++ahead)
    pending += ahead * axis.step_hours() * later(builder.axis(), start, ahead);
  builder.carry_over({"hours_to_start", StateVariable::Kind::ahead, pending, Dimension::duration});
}

void Commitment::plan_overhauls(BlockBuilder& builder, const Expression& on, const Expression& start) const {
  const TimeSlice& slice = builder.slice();
  for (std::size_t index = 0; index < overhauls_.size(); ++index) {
    const auto [earliest, latest, steps] = overhauls_[index];
    const std::string name = fmt::format("overhaul{}", index + 1);
    if (latest == earliest || !builder.block().may_schedule_maintenance()) {
      builder.require(name, on <= 0.0, between(slice, earliest, earliest + steps));
      const int too_late =
          std::max(slice.horizon.period_around(earliest).first, earliest - slice.horizon.steps_covering(min_up_) + 1);
      builder.require(name + "_run", start <= 0.0, between(slice, too_late, earliest));
      continue;
    }
    const int end = slice.horizon.period_around(earliest).second;
    const Expression begun = builder.binary(name);
    builder.require(name + "_early", begun <= between(slice, earliest, end));
    builder.require(name + "_late", begun >= between(slice, latest, end));
    builder.require(name + "_once", begun >= earlier(builder.axis(), begun), between(slice, earliest + 1, latest));
    builder.require(name, on + begun - earlier(builder.axis(), begun, steps) <= 1.0,
                    between(slice, earliest, latest + steps));
  }
}

void Commitment::account(Ledger& ledger) const {
  const TimeAxis& axis = ledger.axis();
  const Series change =
      ledger.series("on") - axis.previous(ledger.series("on"), ledger.initial_value("on").value_or(initially_on_));
  ledger.book({Cost::starts, axis.total(start_cost_ * maximum(change, 0) - stop_cost_ * minimum(change, 0))});
  if (running_cost_ > 0) ledger.book_hourly(Cost::running, running_cost_ * ledger.series("on"));
  if (interval_) interval_->account(ledger, ledger.series("on"), maximum(change, 0));
  ledger.note({"starts", "Starts", "1/a", axis.total(maximum(change, 0)) / axis.year_share()});
}

void Commitment::describe(Generator& generator, Devices& devices) const {
  if (start_time_ > 0) refuse_rule(place_, "A rule cannot see a start coming, so it cannot keep start_time.");
  if (interval_)
    devices.unfit_for_rules(interval_->place(),
                            "A rule does not count running hours, so it cannot keep overhaul_interval.");
  const TimeAxis& axis = devices.axis;
  generator.is_committed = true;
  generator.starts_on = starts_on();
  generator.min_load = min_load_ * generator.size;
  generator.min_up = axis.steps_covering(min_up_);
  generator.min_down = axis.steps_covering(min_down_);
  if (initial_duration_) {
    const double least = starts_on() ? min_up_ : min_down_;
    generator.steps_in_state = axis.steps_covering(least) - axis.steps_covering(least - *initial_duration_);
  }
  generator.max_starts = max_starts_.value_or(infinity);
  generator.day_starts = day_starts_;
  generator.start_power = start_energy_ / axis.step_hours();
  for (const Overhaul& overhaul : overhauls_) {
    const Series out = between(TimeSlice(axis), overhaul.earliest, overhaul.earliest + overhaul.steps);
    generator.most = generator.most * (1.0 - out);
    generator.may_start =
        generator.may_start *
        (1.0 - between(TimeSlice(axis), overhaul.earliest - generator.min_up + 1, overhaul.earliest + overhaul.steps));
  }
  devices.completions.emplace_back([&axis, name = generator.name, before = initially_on_](Dispatch& schedule) {
    const Series change = schedule.series(name, "on") - axis.previous(schedule.series(name, "on"), before);
    schedule.add(ResultSeries{name, "start", Dimension::state, maximum(change, 0)});
    schedule.add(ResultSeries{name, "stop", Dimension::state, maximum(-1.0 * change, 0)});
  });
}

}  // namespace gridwright
