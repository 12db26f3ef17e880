#include "components/presets/presets.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_power_to_gas(const Record& given, const ReadContext& context) {
  Record record = as_storage(given);
  record.set("charge_efficiency", record.number("rectifier_efficiency") * record.number("gas_efficiency"));
  record.set("discharge_efficiency", record.number("generator_efficiency"));
  return storage_type().read(record, context);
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
  return {{"power_to_gas",
           "A storage that makes gas from electricity and burns it again. Its size and level are gas, and its powers "
           "electricity.",
           own + fields_of(storage_type(),
                           "size power charge_power discharge_power charge_rate discharge_rate loss min_level "
                           "max_level initial final cost end_value exclusive")},
          read_power_to_gas};
}

}  // namespace gridwright
