#include "components/plant/commitment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "components/presets/presets.hpp"
#include "model/ledger.hpp"
#include "model/model.hpp"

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
  };
}

/// The sum of an expression over this step and those before it, `steps` in all.
Expression recent(const Model& model, const Expression& expression, int steps) {
  Expression sum = expression;
  for (int back = 1; back < steps; ++back) sum += model.earlier(expression, back);
  return sum;
}

/// Each step of a run time is a coefficient in each step of the horizon.
void check_run_times(double hours, const ReadContext& context, const Place& place) {
  const std::vector<Record>& assets = context.assets.children;
  const auto plants =
      std::count_if(assets.begin(), assets.end(), [](const Record& asset) { return asset.has("commitment"); });
  const double steps = context.axis.steps();
  if (std::min(hours / context.axis.step_hours(), 2 * steps) * steps * static_cast<double>(plants) <= most::asset_steps)
    return;
  refuse(
      place,
      {"past-limit",
       fmt::format(
           "The steps of its run times, times the horizon's steps and the committed plants, are past the limit of {}.",
           most::asset_steps),
       "Use longer steps, or shorten min_up and min_down."});
}

/// 1 in the first `steps` steps of each period.
Series first_steps(const TimeAxis& axis, int steps) {
  return Series::generate(axis.steps(),
                          [&](int step) { return step - axis.period_around(step).first < steps ? 1 : 0; });
}

/// 1 in the steps of a window that lie from `first` to before `end` of the horizon.
Series between(const Window& window, int first, int end) {
  return Series::generate(window.axis.steps(),
                          [&](int step) { return window.source(step) >= first && window.source(step) < end ? 1 : 0; });
}

}  // namespace

Field Commitment::field(bool has_input) {
  static const Section commitment{"commitment", "A plant that is either on or off.", commitment_fields()};
  static const Section commitment_with_input{
      "converter commitment", "A converter that is either on or off.",
      commitment_fields() + std::vector<Field>{{.name = "start_energy",
                                                .measure = &measures::energy,
                                                .range = ranges::not_negative,
                                                .fallback = "0",
                                                .meaning = "Taken from the input at each start."}}};
  return {.name = "commitment",
          .kind = Kind::map,
          .section = has_input ? &commitment_with_input : &commitment,
          .needs = {"size"},
          .meaning = "Switches it on and off."};
}

Commitment::Commitment(const Record& terms, double least_load, const ReadContext& context)
    : place_(terms.place),
      min_load_(std::max(least_load, terms.optional("min_load").value_or(0))),
      start_cost_(terms.optional("start_cost").value_or(0)),
      stop_cost_(terms.optional("stop_cost").value_or(0)),
      start_energy_(terms.optional("start_energy").value_or(0)),
      min_up_(terms.optional("min_up").value_or(0)),
      start_time_(terms.optional("start_time").value_or(0)),
      min_down_(terms.optional("min_down").value_or(0) + start_time_),
      initially_on_(terms.optional("initially_on").value_or(0)),
      initial_duration_(terms.optional("initial_duration")) {
  calculate(terms, context, [&] {
    check_run_times(min_up_ + min_down_, context, place_);
    read_overhauls(terms["overhauls"], context);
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

Commitment::Switching Commitment::build(Model& model, const Expression& size, const Series& available) const {
  const Expression on = model.binary("on");
  Switching switching{model.event("start"), model.event("stop"), size.constant * on,
                      model.carried("on").value_or(initially_on_)};
  model.require("switching", switching.start - switching.stop ==
                                 on - model.earlier(on) - switching.was_on * model.axis().period_starts());
  model.pay_each_step(start_cost_ * switching.start + stop_cost_ * switching.stop);
  model.report("on", on, Dimension::state);
  model.carry({"on", Carried::Kind::last, on, Dimension::state, switching.was_on});
  model.follow("on", 2 * size.constant[0]);
  keep_run_times(model, on, switching, available);
  if (start_time_ > 0) delay_starts(model, switching.start);
  plan_overhauls(model, on, switching.start);
  if (size.is_known()) return switching;

  // online = size x on, for a size that is itself a column: the size is all online or all idle.
  switching.online = model.variable("online");
  const Expression idle = model.variable("idle");
  const Expression off = model.binary("off");
  model.require("split", switching.online + idle == size);
  model.require("state", on + off == 1.0);
  model.exclude(switching.online, off);
  model.exclude(idle, on);
  return switching;
}

void Commitment::keep_run_times(Model& model, const Expression& on, const Switching& switching,
                                const Series& available) const {
  const TimeAxis& axis = model.axis();
  model.require("min_up", recent(model, switching.start, axis.steps_covering(min_up_)) <= on);
  model.require("min_down", recent(model, switching.stop, axis.steps_covering(min_down_)) <= 1.0 - on);

  const double hours =
      model.carried("hours_in_state").value_or(initial_duration_.value_or(std::max(min_up_, min_down_)));
  model.carry({"hours_in_state", Carried::Kind::since, switching.start + switching.stop, Dimension::duration, hours});
  int owed = axis.steps_covering((switching.was_on > 0 ? min_up_ : min_down_) - hours);
  // News of an outage ends a run, however short.
  for (int step = 0; model.window().session != nullptr && switching.was_on > 0 && step < owed; ++step) {
    if (available[step] < min_load_) owed = step;
  }
  if (owed > 0) model.require("owed", on == switching.was_on, first_steps(axis, owed));
}

/// No start comes sooner than the start time, but for one that was ordered before the window.
void Commitment::delay_starts(Model& model, const Expression& start) const {
  const TimeAxis& axis = model.axis();
  const int delay = model.window().whole.steps_covering(start_time_);
  const int ordered = model.window().whole.steps_covering(model.carried("hours_to_start").value_or(0)) - 1;
  const Series due = ordered >= 0 ? axis.only(ordered) : 0;
  model.require("start_time", start <= due, first_steps(axis, delay));
  // An auction may call a start off, since an outage can have come between.
  if (model.window().session == nullptr) model.require("start_ordered", start >= due, due);
  if (!model.window().is_part) return;
  Expression pending = Series::generate(
      axis.steps(), [&](int step) { return ordered >= axis.steps() ? (ordered - step) * axis.step_hours() : 0; });
  for (int ahead = 1; ahead <= std::min(delay, axis.steps()); ++ahead)
    pending += ahead * axis.step_hours() * model.later(start, ahead);
  model.carry({"hours_to_start", Carried::Kind::ahead, pending, Dimension::duration});
}

void Commitment::plan_overhauls(Model& model, const Expression& on, const Expression& start) const {
  const Window& window = model.window();
  for (std::size_t index = 0; index < overhauls_.size(); ++index) {
    const auto [earliest, latest, steps] = overhauls_[index];
    const std::string name = fmt::format("overhaul{}", index + 1);
    // A window would put it off for as long as it can, so without foresight it comes at its earliest.
    if (latest == earliest || window.is_part || window.sample != nullptr || model.brief().policy->keeps_defaults) {
      model.require(name, on <= 0.0, between(window, earliest, earliest + steps));
      const int too_late =
          std::max(window.whole.period_around(earliest).first, earliest - window.whole.steps_covering(min_up_) + 1);
      model.require(name + "_run", start <= 0.0, between(window, too_late, earliest));
      continue;
    }
    const int end = window.whole.period_around(earliest).second;
    const Expression begun = model.binary(name);
    model.require(name + "_early", begun <= between(window, earliest, end));
    model.require(name + "_late", begun >= between(window, latest, end));
    model.require(name + "_once", begun >= model.earlier(begun), between(window, earliest + 1, latest));
    model.require(name, on + begun - model.earlier(begun, steps) <= 1.0, between(window, earliest, latest + steps));
  }
}

void Commitment::account(Ledger& ledger) const {
  const TimeAxis& axis = ledger.axis();
  const Series change =
      ledger.trace("on") - axis.previous(ledger.trace("on"), ledger.carried("on").value_or(initially_on_));
  ledger.book({Cost::starts, axis.total(start_cost_ * maximum(change, 0) - stop_cost_ * minimum(change, 0))});
  ledger.note({"starts", "Starts", "1/a", axis.total(maximum(change, 0)) / axis.year_share()});
}

void Commitment::describe(Generator& generator, Devices& devices) const {
  if (start_time_ > 0)
    refuse(place_,
           {"rule-unfit", "A rule cannot see a start coming, so it cannot keep start_time.", "Use --window instead."});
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
  generator.start_power = start_energy_ / axis.step_hours();
  for (const Overhaul& overhaul : overhauls_) {
    const Series out = between(Window(axis), overhaul.earliest, overhaul.earliest + overhaul.steps);
    generator.most = generator.most * (1.0 - out);
    generator.may_start = generator.may_start * (1.0 - between(Window(axis), overhaul.earliest - generator.min_up + 1,
                                                               overhaul.earliest + overhaul.steps));
  }
  devices.completions.emplace_back([&axis, name = generator.name, before = initially_on_](Dispatch& schedule) {
    const Series change = schedule.trace(name, "on") - axis.previous(schedule.trace(name, "on"), before);
    schedule.add(ResultSeries{name, "start", Dimension::state, maximum(change, 0)});
    schedule.add(ResultSeries{name, "stop", Dimension::state, maximum(-1.0 * change, 0)});
  });
}

}  // namespace gridwright
