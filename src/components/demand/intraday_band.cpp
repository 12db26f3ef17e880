#include "components/demand/intraday_band.hpp"

#include "model/model.hpp"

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

Expression IntradayBand::build(Model& model, const Expression& profile) const {
  const Window& window = model.window();
  const bool may_move = !window.session->is_first;
  const Series& known = profile.constant;
  Expression moved =
      may_move ? model.signed_variable("moved", -1.0 * model.cut(down_) * known, model.cut(up_) * known) : Expression();
  model.report("moved", moved);
  model.carry({"power", Carried::Kind::last, profile + moved, Dimension::power});
  const double hours = window.axis.step_hours();
  model.carry(
      {.name = "consumed", .kind = Carried::Kind::sum, .expression = hours * (profile + moved), .until = window.end()});
  model.carry({.name = "moved", .kind = Carried::Kind::sum, .expression = hours * moved, .until = window.end()});
  if (!may_move) return moved;
  model.follow("moved");
  limit_ramps(model, known, profile + moved);
  keep_energy(model, known, moved);
  return moved;
}

void IntradayBand::limit_ramps(Model& model, const Series& profile, const Expression& power) const {
  const TimeAxis& axis = model.axis();
  const std::optional<double> last = model.carried("power");
  const Series inside = last ? 1.0 : 1.0 - axis.period_starts();
  const Expression rise = power - model.earlier(power) - last.value_or(0) * axis.period_starts();
  // The way back to the profile is always open.
  const Series own = profile - axis.previous(profile, last.value_or(0));
  if (ramp_up_) model.require("ramp_up", rise <= maximum(own, *ramp_up_ * axis.step_hours()), inside);
  if (ramp_down_) model.require("ramp_down", rise >= minimum(own, -*ramp_down_ * axis.step_hours()), inside);
}

void IntradayBand::keep_energy(Model& model, const Series& profile, const Expression& moved) const {
  const TimeAxis& axis = model.axis();
  const double owed = min_energy_ ? *min_energy_ - model.carried("consumed").value_or(0) - axis.integral(profile)
                                  : -model.carried("moved").value_or(0);
  Expression lacking;
  if (model.window().session->is_lenient) {
    lacking = model.decision("energy_missed", {});
    model.pay_once(20 * model.window().deviation_price * lacking);
  }
  model.require_sum("min_energy", axis.step_hours() * moved, 0, axis.steps(), lacking >= owed);
}

}  // namespace gridwright
