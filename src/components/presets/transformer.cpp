#include <cmath>

#include "components/presets/presets.hpp"

namespace gridwright {

namespace {

/// Z = u_k U^2 / S and R = P_k U^2 / S^2, both referred to the voltage at `to`.
std::unique_ptr<Asset> read_transformer(const Record& given, const ReadContext& context) {
  Record line = core_record(given);
  const double rating = given.number("rating");
  const double whole = given.number("short_circuit_voltage");
  const double resistive = given.number("load_loss") / rating;
  if (resistive > whole) {
    context.diagnostics.fault(given.place_of("load_loss"),
                              {"conflict", "The load loss over the rating is more than the short-circuit voltage.",
                               "Check their units: a 400 kVA transformer has about 4 kW and 4%."});
  }
  const double voltage = std::isnan(given.number("to")) ? 0 : context.buses[bus_of(given, "to")].voltage;
  // A bus without a voltage is reported by the line, and an impedance of 0 would add a false fault to that.
  const double base = voltage > 0 ? voltage * voltage / (1000 * rating) : 1;
  line.set("resistance", resistive * base);
  line.set("reactance", std::sqrt(whole * whole - resistive * resistive) * base);
  line.set("ratio", given.number("tap"));
  return read_core(line, context);
}

}  // namespace

AssetType transformer_type() {
  const std::vector<Field> own{
      {.name = "rating",
       .measure = &measures::apparent_power,
       .range = ranges::positive,
       .required = true,
       .meaning = "The most that it carries."},
      {.name = "short_circuit_voltage",
       .measure = &measures::share,
       .range = {0, 0.5, true},
       .required = true,
       .meaning = "Its impedance as a share of its own base, from the nameplate."},
      {.name = "load_loss",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "The loss in its windings at its rating."},
      {.name = "no_load_loss",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "The loss in its core."},
      {.name = "tap",
       .measure = &measures::share,
       .range = {0.7, 1.3},
       .fallback = "100%",
       .meaning = "The voltage at `to` without load, as a share of nominal, while `from` is at its nominal voltage."},
  };
  return {.section = {"transformer", "Joins two buses of the feeder that have different voltages.",
                      fields_of(line_type(), "from to") + own + fields_of(line_type(), "in_service")},
          .category = AssetCategory::line,
          .core = "line",
          .read = read_transformer,
          .carriers = {{"from", carriers::electricity}, {"to", carriers::electricity}},
          .presentation = {.icon = "arrows",
                           .icon_colour = "blue",
                           .starter = R"({"rating": "400 kVA", "short_circuit_voltage": "4%", "load_loss": "4 kW"})",
                           .needs_feeder = true}};
}

}  // namespace gridwright
