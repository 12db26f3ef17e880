#include "components/plant/plant.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "components/money.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "core/format.hpp"
#include "model/block_builder.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/deviation.hpp"
#include "model/formulations/reserve.hpp"

namespace gridwright {

std::vector<Field> Plant::fields(bool has_input) {
  static const Section derating{"derating",
                                "A turbine's loss of output in warm air.",
                                {
                                    {.name = "rate",
                                     .measure = &measures::share_per_kelvin,
                                     .range = {0, 0.05},
                                     .required = true,
                                     .meaning = "The loss for each degree above `reference`."},
                                    {.name = "reference",
                                     .measure = &measures::temperature,
                                     .fallback = "15",
                                     .meaning = "The air temperature at which it gives its size."},
                                    {.name = "max_output",
                                     .measure = &measures::share,
                                     .range = {1, 1.5},
                                     .fallback = "1",
                                     .meaning = "The most that it gives in cold air, as a share of its size."},
                                    {.name = "temperature",
                                     .kind = Kind::series,
                                     .measure = &measures::temperature,
                                     .range = {-90, 70},
                                     .meaning = "The weather's by default."},
                                }};
  Field payment = CapacityPayment::field();
  payment.needs = {"size"};
  return {
      size_field("size", Dimension::power, "The rated output. Unlimited if absent."),
      {.name = "availability",
       .kind = Kind::series,
       .role = FieldRole::profile,
       .measure = &measures::share,
       .range = ranges::not_negative,
       .fallback = "1",
       .needs = {"size"},
       .meaning = "The share of the size that can run."},
      {.name = "derating",
       .kind = Kind::map,
       .section = &derating,
       .needs = {"size"},
       .meaning = "Lowers its availability in warm air."},
      {.name = "cost",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Per unit of output."},
      trend_field("escalation", {"cost"}, "How `cost` changes over the project's years."),
      ProductionIncentive::field(),
      payment,
      {.name = "ramp",
       .measure = &measures::hourly_share,
       .range = ranges::not_negative,
       .needs = {"size"},
       .other_measure = &measures::power_ramp,
       .meaning = "The fastest change of output, as a share of the size or as in `5 kW/min`."},
      {.name = "initial_output",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .needs = {"ramp"},
       .meaning = "The output before each period, from which the first step ramps. By default that step is free."},
      Commitment::field(has_input),
  };
}

Plant::Plant(const Record& record, const ReadContext& context, double least_load)
    : size_(record, "size", Dimension::power, context),
      availability_(record.series("availability")),
      cost_(record.series("cost")),
      escalation_(escalation_of(record["escalation"], context.economics, context.diagnostics)),
      incentive_(record["production_incentive"], context),
      payment_(record["capacity_payment"]),
      ramp_(record.optional("ramp")),
      is_ramp_in_kw_(record["ramp"].has_other_measure),
      initial_output_(record.optional("initial_output")),
      wear_(record["commitment"], "running_life", record["size"], 1, context.diagnostics) {
  // Cold modules and strong winds exceed their rating a little. Far more means a missing percent sign, or a power.
  if (const double highest = availability_.highest(); highest > 1.5) {
    const std::string message = fmt::format("This reaches {} times the size.", format::number(highest));
    if (availability_.is_constant()) {
      context.diagnostics.fault(record.place_of("availability"),
                                {"out-of-range", message, fmt::format("Did you mean {}%?", highest)});
    } else {
      context.diagnostics.warn(record.place_of("availability"),
                               {"large-share", message, "If it is in percent, add unit: \"%\"."});
    }
  }
  if (const Record& derating = record["derating"]; derating.is_map) {
    calculate(derating, context, [&] {
      const Series excess = temperature_or_air(derating, "temperature", context) - derating.number("reference");
      availability_ =
          availability_ * maximum(minimum(1.0 - derating.number("rate") * excess, derating.number("max_output")), 0);
    });
  }
  if (record["commitment"].is_map || least_load > 0) commitment_.emplace(record["commitment"], least_load, context);
  if (commitment_ && is_ramp_in_kw_ && size_.is_chosen()) {
    context.diagnostics.fault(
        record.place_of("ramp"),
        {"conflict", "A plant that is switched on and off can have a ramp in kW only if its size is fixed.",
         "Write the ramp as a share of the size, such as 10%/min."});
  }
  if (commitment_ && !commitment_->starts_on() && initial_output_ > 0.0) {
    context.diagnostics.fault(
        record.place_of("initial_output"),
        {"conflict", "The plant has an output, but starts off.", "Add commitment.initially_on: true."});
  }
}

Plant::Operation Plant::build(BlockBuilder& builder, const Series& available, const Series& least, bool must_run,
                              double tie_break_weight) const {
  Operation operation;
  const std::optional<Expression> size = size_.total(builder);
  operation.size = size.value_or(0.0);
  operation.output = must_run ? available * operation.size : builder.variable(flow_, infinity, tie_break_weight);
  builder.cost_per_hour(Cost::running, escalation_.levelised * builder.cut(cost_) * operation.output);
  incentive_.build(builder, operation.output);
  payment_.build(builder, operation.size);
  builder.report(flow_, operation.output);
  // A plant without a ramp limit is normally free to leave the plan, so that it can balance forecast errors.
  if (ramp_ || builder.boundary().tracks_all_plants) track_plan(builder, flow_);
  if (!size) {
    builder.note_missing_bound(operation.output, flow_, "size");
    return operation;
  }
  const Limits limits{available, commitment_ ? commitment_->build(builder, *size, available)
                                             : Commitment::Switching{.online = *size, .was_on = 1}};
  operation.online = limits.switching.online;
  builder.require("capacity", operation.output <= available * operation.online);
  builder.require("min_output", operation.output >= least * operation.size, least);
  if (commitment_) {
    operation.start_power = commitment_->start_energy() / builder.axis().step_hours() * limits.switching.start;
    builder.require(
        "min_load", operation.output >= commitment_->min_load() * operation.online, commitment_->min_load(),
        {.failure = "has to run below its min_load", .fix = "Lower min_load, or let it be curtailed.", .firmness = 2});
  }
  if (commitment_) wear_.build(builder, size_, *size, operation.online);
  if (ramp_) limit_ramps(builder, *ramp_, operation, limits);
  if (!must_run) back_reserve(builder, operation, available, least);
  return operation;
}

void Plant::limit_ramps(BlockBuilder& builder, double ramp, const Operation& operation, const Limits& limits) const {
  const auto& [available, switching] = limits;
  const double size = operation.size.constant[0];
  const double per_step = ramp * builder.axis().step_hours();
  const double share = is_ramp_in_kw_ ? ratio(per_step, size).value_or(1) : per_step;
  const double jump = commitment_ ? std::max(share, commitment_->min_load()) : share;
  std::optional<double> last = builder.initial_value("output") ? builder.initial_value("output") : initial_output_;
  builder.carry_over({"output", StateVariable::Kind::last, operation.output, Dimension::power, last.value_or(0), size});
  // If an outage comes too soon to ramp down for, the plant trips.
  for (int step = 0; last && builder.boundary().allows_forced_outages && step < builder.axis().steps(); ++step)
    last = std::min(*last, (available[step] + (step + 1) * share + (available[step] == 0 ? jump - share : 0)) * size);

  const Series starts = builder.axis().period_starts();
  const Series inside = last ? 1.0 : 1.0 - starts;
  const Expression rise = operation.output - earlier(builder.axis(), operation.output) - last.value_or(0) * starts;
  const Expression& online = operation.online;
  const Expression before = earlier(builder.axis(), online) + (last ? switching.was_on : 0) * starts * operation.size;
  const Condition condition{.failure = "changes faster than its ramp allows",
                            .fix = "Raise ramp, or let it be curtailed."};
  if (is_ramp_in_kw_ && !operation.size.is_known()) {
    builder.require("ramp_up", rise <= per_step, inside, condition);
    builder.require("ramp_down", -1.0 * rise <= per_step, inside, condition);
    return;
  }
  // online - before is the size at a start, minus the size at a stop, and 0 otherwise.
  builder.require("ramp_up", rise <= share * before + jump * (online - before), inside, condition);
  builder.require("ramp_down", -1.0 * rise <= share * online + jump * (before - online), inside, condition);
  if (!commitment_ || !operation.size.is_known()) return;
  // These rows are implied by those above if `on` is whole. They tighten the LP relaxation.
  const Series beyond = size * maximum(available - jump, 0);
  builder.require("start_limit", operation.output <= available * online - beyond * switching.start, inside * beyond);
  builder.require("stop_limit", operation.output <= available * online - beyond * later(builder.axis(), switching.stop),
                  (1.0 - builder.axis().period_ends()) * beyond);
}

void Plant::back_reserve(BlockBuilder& builder, Operation& operation, const Series& available,
                         const Series& least) const {
  const std::optional<HeldReserve> reserve = hold_reserve(builder);
  if (!reserve) return;
  const Series per_output = builder.cut(per_output_);
  const ReservePair change = reserve->beyond_expected();
  operation.reserve_up = per_output * change.up;
  const Expression lowest = operation.output - per_output * change.down;
  builder.require("headroom", operation.output + operation.reserve_up <= available * operation.online);
  builder.require("footroom", lowest >= least * operation.size);
  if (commitment_) builder.require("footroom_on", lowest >= commitment_->min_load() * operation.online);
  for (std::size_t index = 0; ramp_ && index < reserve->responses.size(); ++index) {
    const auto& [hours, power] = reserve->responses[index];
    const Expression reach = *ramp_ * hours * (is_ramp_in_kw_ ? Expression(1.0) : operation.size);
    const std::string suffix = index == 0 ? "" : fmt::format("_{}", index + 1);
    builder.require("response_up" + suffix, per_output * power.up <= reach);
    builder.require("response_down" + suffix, per_output * power.down <= reach);
  }
}

Generator Plant::describe(const std::string& name, int bus, Devices& devices) const {
  Generator generator{name, bus, size_.total(name, devices.design)};
  generator.cost = (escalation_.levelised * cost_ - incentive_.taxable_equivalent(devices.economics)) * per_output_;
  if (size_.is_limited()) generator.most = generator.size * availability_ / per_output_;
  if (ramp_) generator.ramp = *ramp_ * devices.axis.step_hours() * (is_ramp_in_kw_ ? 1 : generator.size);
  generator.initial_output = initial_output_.value_or(-1);
  if (commitment_) commitment_->describe(generator, devices);
  return generator;
}

void Plant::account(Ledger& ledger) const {
  wear_.account(ledger, size_, commitment_ ? size_.total(ledger).value_or(0) * ledger.series("on") : 0);
  ledger.book_hourly(Cost::running, ledger.cut(cost_) * ledger.series(flow_), escalation_);
  incentive_.account(ledger, ledger.series(flow_));
  payment_.account(ledger, size_.total(ledger).value_or(0));
  ledger.note_rated_power(size_.total(ledger));
  const TimeAxis& axis = ledger.axis();
  ledger.note({"capacity_factor", "Capacity factor", "share",
               ratio(axis.total(ledger.series(flow_)), size_.total(ledger).value_or(0) * axis.steps())});
  if (commitment_) commitment_->account(ledger);
}

Indicator Plant::running_hours(const Ledger& ledger) const {
  const Series runs =
      commitment_ ? ledger.series("on") : ledger.series(flow_).map([](double power) { return power > 0 ? 1 : 0; });
  return {"running_hours", "Running hours", "h/a", ledger.yearly_energy(runs)};
}

}  // namespace gridwright
