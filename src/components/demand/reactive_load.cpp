#include "components/demand/reactive_load.hpp"

#include <cmath>

#include "model/formulations/contributions.hpp"

namespace gridwright {

Field ReactiveLoad::power_field() {
  return {.name = "reactive_power",
          .kind = Kind::series,
          .measure = &measures::reactive_power,
          .meaning = "What it draws from the feeder beside `power`. It is negative for a capacitive load."};
}

Field ReactiveLoad::factor_field() {
  return {.name = "power_factor",
          .kind = Kind::series,
          .range = {0.1, 1},
          .excludes = {"reactive_power"},
          .meaning = "Or its cos φ, for an inductive load."};
}

ReactiveLoad::ReactiveLoad(const Record& demand, const Series& power, const ReadContext& context)
    : bus_(bus_of(demand, "bus")) {
  const char* key = demand.has("power_factor") ? "power_factor" : "reactive_power";
  if (!std::isnan(demand.number("bus")) && context.buses[context.buses[bus_].host.value_or(bus_)].voltage == 0) {
    context.diagnostics.fault(
        demand.place_of(key),
        {"not-applicable", std::string(key) + " does not apply to a demand that is not on the feeder.",
         "Give its bus a voltage and add network, or remove the key."});
  }
  const Series given = demand.series(key);
  if (demand.has("power_factor")) {
    per_kilowatt_ = given.map([](double factor) { return std::tan(std::acos(factor)); });
    return;
  }
  per_kilowatt_ =
      Series::combine(given, power, [](double reactive, double active) { return active > 0 ? reactive / active : 0; });
  fixed_ = Series::combine(given, power, [](double reactive, double active) { return active > 0 ? 0 : reactive; });
}

void ReactiveLoad::build(BlockBuilder& builder, const Expression& served) const {
  draw_reactive_power(builder, bus_, builder.cut(per_kilowatt_) * served + builder.cut(fixed_));
}

}  // namespace gridwright
