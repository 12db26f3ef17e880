#include "couplings/spinning_reserve.hpp"

#include <algorithm>

#include "model/block_builder.hpp"
#include "model/block_model.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {

Field SpinningReserve::field() {
  static const Section section{
      "spinning reserve",
      "Power that running plants and storages hold ready in every step.",
      {
          {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Where it is held."},
          {.name = "load",
           .measure = &measures::share,
           .range = ranges::share,
           .fallback = "0",
           .meaning = "The share of the demand that is served."},
          {.name = "renewable",
           .measure = &measures::share,
           .range = ranges::share,
           .fallback = "0",
           .meaning = "The share of the output of renewable sources whose availability varies."},
          {.name = "power",
           .kind = Kind::series,
           .measure = &measures::power,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "Needed on top."},
          {.name = "duration",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "15 min",
           .meaning = "A storage counts with the power that its level can hold for this long."},
      },
      {"load", "renewable", "power"}};
  return {.name = "spinning_reserve", .kind = Kind::map, .section = &section, .meaning = "Operating reserve on a bus."};
}

SpinningReserve::SpinningReserve(const Record& record)
    : place_(record.place),
      need_{bus_of(record, "bus"), record.number("load"), record.number("renewable"), record.series("power"),
            record.number("duration")} {}

Expression SpinningReserve::required(const BlockModel& model) const {
  Expression sum = model.block.slice.cut(need_.power);
  for (const Flows::Flow& flow : model.flows.all()) {
    if (flow.column.role == FlowRole::served && flow.column.bus == need_.bus) sum += need_.load * flow.expression;
  }
  const auto& outputs = model.coupling_terms.variable_outputs;
  if (const auto found = outputs.find(need_.bus); found != outputs.end()) sum += need_.renewable * found->second;
  return sum;
}

void SpinningReserve::build(BlockModel& model) const {
  // The reserve is there to be used when a forecast turns out wrong, so the settlement of a plan does not hold it.
  if (model.block.boundary.tracked_plan != nullptr) return;
  BlockBuilder builder(model, "limits", place_);
  Expression margin = -1.0 * required(model);
  for (const auto& [name, bounds] : model.coupling_terms.headroom_at(need_.bus, need_.hours))
    margin += builder.below_all("spinning_" + name, bounds);
  const int first_row = model.program().row_count();
  builder.require("spinning_reserve", margin >= 0.0, 1,
                  {.failure = "falls short", .fix = "Ask for less, or give the bus more plant or storage."});
  report_limit(builder, {"spinning_reserve", "kW"}, first_row);
}

LimitState SpinningReserve::assess(const BlockModel& model, std::span<const double> values) const {
  const Expression wanted = required(model);
  const auto holders = model.coupling_terms.headroom_at(need_.bus, need_.hours);
  double least = infinity;
  double scale = 1;
  for (int step = 0; step < model.axis().steps(); ++step) {
    double margin = -wanted.value(values, step);
    scale = std::max(scale, -margin);
    for (const auto& [name, bounds] : holders) {
      double held = infinity;
      for (const Expression& bound : bounds) held = std::min(held, bound.value(values, step));
      margin += std::max(0.0, held);
    }
    least = std::min(least, margin);
  }
  const bool binds = std::abs(least) <= 1e-6 * scale;
  return {.name = "spinning_reserve",
          .unit = "kW",
          .value = binds ? 0 : least,
          .target = 0,
          .binds = binds,
          .is_met = binds || least > 0};
}

}  // namespace gridwright
