#include "components/presets/presets.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_power_to_gas(const Record& given, const ReadContext& context) {
  Record record = core_record(given);
  record.set("charge_efficiency", given.number("rectifier_efficiency") * given.number("gas_efficiency"));
  record.set("discharge_efficiency", given.number("generator_efficiency"));
  return read_core(record, context);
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
  };
  return {
      .section =
          {"power_to_gas",
           "A storage that makes gas from electricity and burns it again. Its size and level are gas, and its powers "
           "electricity.",
           own + fields_of(storage_type(),
                           "size power charge_power discharge_power charge_rate discharge_rate loss min_level "
                           "max_level initial final cost end_value exclusive")},
      .category = AssetCategory::storage,
      .core = "storage",
      .read = read_power_to_gas,
      .can_hold_reserve = is_sized_on_one_bus,
      .presentation = {
          .noun = "power-to-gas store",
          .icon = "battery",
          .icon_colour = "green",
          .starter = R"({"size": {"capex": 250, "life": 15}, "charge_rate": 0.5, "discharge_rate": 0.5})"}};
}

}  // namespace gridwright
