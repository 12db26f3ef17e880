#include "components/demand/intraday_band.hpp"

#include "model/block_builder.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/formulations/deviation.hpp"

namespace gridwright {

Field IntradayBand::field() {
  static constexpr Measure rate{"a change of power an hour", "kW", "kW/h", "h"};
  static const Section section{
      "intraday band",
      "How far a demand may move after the first auction.",
      {
          {.name = "up",
           .kind = Kind::series,
           .measure = &measures::share,
           .range = ranges::share,
           .fallback = "0",
           .meaning = "Above its profile, as a share of it."},
          {.name = "down",
           .kind = Kind::series,
           .measure = &measures::share,
           .range = ranges::share,
           .fallback = "0",
           .meaning = "Below it."},
          {.name = "ramp_up",
           .measure = &rate,
           .range = ranges::not_negative,
           .meaning = "The fastest rise, unless the profile itself rises faster."},
          {.name = "ramp_down",
           .measure = &rate,
           .range = ranges::not_negative,
           .meaning = "The fastest fall, likewise."},
          {.name = "min_energy",
           .measure = &measures::energy,
           .range = ranges::not_negative,
           .meaning = "In a day, or in the horizon if the auctions are not daily. By default the profile's."},
      },
      {"up", "down"}};
  return {.name = "band", .kind = Kind::map, .section = &section, .meaning = "Lets it move in intraday auctions."};
}

IntradayBand::IntradayBand(const Record& terms, const ReadContext& context)
    : up_(terms.series("up")),
      down_(terms.series("down")),
      ramp_up_(terms.optional("ramp_up")),
      ramp_down_(terms.optional("ramp_down")),
      min_energy_(terms.optional("min_energy")) {
  if (!context.market_price)
    context.diagnostics.fault(terms.place,
                              {"not-applicable", "band does not apply without a market.", "Add market, or use shift."});
}

Expression IntradayBand::build(BlockBuilder& builder, const Expression& profile) const {
  if (builder.boundary().demand_band == BandUse::ignored) return {};
  const TimeSlice& slice = builder.slice();
  const bool may_move = builder.boundary().demand_band == BandUse::open;
  const Series& known = profile.constant;
  Expression moved = may_move
                         ? builder.signed_variable("moved", -1.0 * builder.cut(down_) * known, builder.cut(up_) * known)
                         : Expression();
  builder.report("moved", moved, Dimension::power, FlowRole::load_change);
  builder.carry_over({"power", StateVariable::Kind::last, profile + moved, Dimension::power});
  const double hours = slice.axis.step_hours();
  builder.carry_over({.name = "consumed",
                      .kind = StateVariable::Kind::sum,
                      .expression = hours * (profile + moved),
                      .until = slice.end()});
  builder.carry_over(
      {.name = "moved", .kind = StateVariable::Kind::sum, .expression = hours * moved, .until = slice.end()});
  if (!may_move) return moved;
  track_plan(builder, "moved");
  limit_ramps(builder, known, profile + moved);
  keep_energy(builder, known, moved);
  return moved;
}

void IntradayBand::limit_ramps(BlockBuilder& builder, const Series& profile, const Expression& power) const {
  const TimeAxis& axis = builder.axis();
  const std::optional<double> last = builder.initial_value("power");
  const Series inside = last ? 1.0 : 1.0 - axis.period_starts();
  const Expression rise = power - earlier(builder.axis(), power) - last.value_or(0) * axis.period_starts();
  // Following the profile is always allowed, even where that is faster than the ramp limits.
  const Series own = profile - axis.previous(profile, last.value_or(0));
  if (ramp_up_) builder.require("ramp_up", rise <= maximum(own, *ramp_up_ * axis.step_hours()), inside);
  if (ramp_down_) builder.require("ramp_down", rise >= minimum(own, -*ramp_down_ * axis.step_hours()), inside);
}

void IntradayBand::keep_energy(BlockBuilder& builder, const Series& profile, const Expression& moved) const {
  const TimeAxis& axis = builder.axis();
  const double owed = min_energy_
                          ? *min_energy_ - builder.initial_value("consumed").value_or(0) - axis.integral(profile)
                          : -builder.initial_value("moved").value_or(0);
  const Expression lacking = add_slack(
      builder, {"energy_missed", SoftConstraint::Slack::energy, 20, builder.owner() + " misses its min_energy by "});
  builder.require_sum("min_energy", axis.step_hours() * moved, 0, axis.steps(), lacking >= owed);
}

}  // namespace gridwright
