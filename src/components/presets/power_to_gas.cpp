#include "components/plant/curve.hpp"
#include "components/presets/presets.hpp"

namespace gridwright {
namespace {

/// Sets a direction's efficiency, which with a curve is that at full load. `factor` is a conversion before the curve's.
void set_conversion(Record& storage, const std::string& direction, const Record& given, const std::string& unit,
                    double factor, Diagnostics& diagnostics) {
  const Record& curve = given[unit + "_curve"];
  if (curve.children.empty()) {
    if (curve.given && !curve.refused)
      diagnostics.fault(curve.place,
                        {"missing-key", "The curve has no points.", "Write each as {load: ..., efficiency: ...}."});
    return storage.set(direction + "_efficiency", factor * given.number(unit + "_efficiency"));
  }
  Record points = curve;
  points.name = direction + "_curve";
  for (Record& point : points.children) {
    if (point.number("efficiency") > 1)
      diagnostics.fault(point.place_of("efficiency"),
                        {"out-of-range", "This would make energy.", "Write a share, such as 55%."});
    point.set("efficiency", factor * point.number("efficiency"));
  }
  const Record& last = points.children.back();
  if (last.number("load") < 1)
    diagnostics.fault(last.place_of("load"),
                      {"conflict", "The curve ends below full load.", "Add a point at load: 100%."});
  storage.set(direction + "_efficiency", last.number("efficiency"));
  storage.entry(direction + "_curve") = std::move(points);
}

std::unique_ptr<Asset> read_power_to_gas(const Record& given, const ReadContext& context) {
  Record record = core_record(given);
  set_conversion(record, "charge", given, "gas", given.number("rectifier_efficiency"), context.diagnostics);
  set_conversion(record, "discharge", given, "generator", 1, context.diagnostics);
  return read_core(record, context);
}

Field curve_for(std::string_view name, std::string_view efficiency, std::string_view meaning) {
  return {.name = name,
          .kind = Kind::list,
          .section = Curve::field().section,
          .excludes = {efficiency},
          .meaning = meaning};
}

}  // namespace

AssetType power_to_gas_type() {
  const std::vector<Field> own{
      single_bus_field(),
      {.name = "rectifier_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "95%",
       .meaning = "DC over AC."},
      {.name = "gas_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "50%",
       .meaning = "Gas over DC: electrolysis and methanation."},
      {.name = "generator_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "50%",
       .meaning = "Electricity over gas."},
      curve_for("gas_curve", "gas_efficiency",
                "`gas_efficiency` at shares of the most charging power. Below the first point it is off."),
      curve_for("generator_curve", "generator_efficiency",
                "`generator_efficiency` at shares of the most discharging power. Below the first point it is off."),
  };
  return {
      .section =
          {"power_to_gas",
           "A storage that makes gas from electricity and burns it again. Its size and level are gas, and its powers "
           "electricity.",
           own + fields_of(storage_type(),
                           "size power charge_power discharge_power charge_rate discharge_rate loss min_level "
                           "max_level initial final cost end_value exclusive capacity_payment")},
      .category = AssetCategory::storage,
      .core = "storage",
      .read = read_power_to_gas,
      .can_hold_reserve =
          [](const Record& record) {
            return is_sized_on_one_bus(record) && !record.has("gas_curve") && !record.has("generator_curve");
          },
      .carriers = {{"bus", carriers::electricity}},
      .presentation = {
          .noun = "power-to-gas store",
          .icon = "battery",
          .icon_colour = "green",
          .starter = R"({"size": {"capex": 250, "life": 15}, "charge_rate": 0.5, "discharge_rate": 0.5})"}};
}

}  // namespace gridwright
