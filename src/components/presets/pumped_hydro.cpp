#include "components/presets/presets.hpp"
#include "components/storage/upper_basin.hpp"
#include "physics/water.hpp"

namespace gridwright {

AssetType pumped_hydro_type() {
  const auto read = [](const Record& given, const ReadContext& context) {
    Record record = core_record(given);
    const double min_head = given.optional("min_head").value_or(given.number("head"));
    if (min_head > given.number("head"))
      context.diagnostics.fault(given.place_of("min_head"), {"conflict", "min_head is above head.", "Swap them."});
    if (given.has("volume"))
      record.set("size", potential_energy(given.number("volume"), (min_head + given.number("head")) / 2));
    return read_core(record, context);
  };
  std::vector<Field> fields = storage_type().section.fields;
  std::erase_if(fields, [](const Field& field) { return field.name == "from" || field.name == "to"; });
  for (Field& field : fields) {
    if (field.name == "bus") field = single_bus_field();
    if (field.name.ends_with("charge_efficiency")) field.fallback = "88%";
    if (field.needs == std::vector<std::string_view>{"size"}) field.needs.emplace_back("volume");
  }
  const std::vector<Field> own{
      {.name = "volume",
       .measure = &measures::volume,
       .range = ranges::not_negative,
       .needs = {"head"},
       .excludes = {"size"},
       .meaning = "The usable water in the upper basin, instead of `size`."},
  };
  return {
      .section = {"pumped_hydro",
                  "A storage whose level is the potential energy of water.",
                  fields + own + UpperBasin::fields(),
                  {"size", "volume"}},
      .category = AssetCategory::storage,
      .core = "storage",
      .read = read,
      .prepare = rates_from_unit_power,
      .can_hold_reserve =
          [](const Record& record) { return (record.has("size") || record.has("volume")) && !record.has("min_head"); },
      .carriers = {{"bus", carriers::electricity}},
      .presentation = {.noun = "pumped hydro store",
                       .icon = "waves",
                       .icon_colour = "sky",
                       .starter = R"({"size": "1 MWh", "power": "200 kW"})"}};
}

}  // namespace gridwright
