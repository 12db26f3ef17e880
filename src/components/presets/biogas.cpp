#include "components/presets/presets.hpp"
#include "components/sizing.hpp"
#include "physics/digestion.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_biogas(const Record& given, const ReadContext& context) {
  Record record = as_storage(given);
  record.set("discharge_efficiency", record.number("generator_efficiency"));
  record.set("generates", 1);
  calculate(given, context, [&] {
    const Deliveries deliveries{
        record.number("delivery") * record.number("methane_yield") * record.number("heating_value"),
        record.number("every"), record.number("first_after")};
    std::optional<Gompertz> curve;
    if (const Record& terms = record["gompertz"]; terms.is_map)
      curve = {terms.number("peak_rate") / record.number("methane_yield"), terms.number("lag")};
    if (curve && curve->peak_rate < 1e-4)
      refuse(record.place_of("gompertz"), {"out-of-range", "At this rate a delivery would take over a year to digest.",
                                           "Check the unit of peak_rate."});
    record.set("inflow", gas_production(deliveries, curve, context.axis));
  });
  return storage_type().read(record, context);
}

}  // namespace

AssetType biogas_type() {
  static constexpr Measure yield{"a volume per mass", "m3/kg", "m3/t"};
  static constexpr Measure rate{"a volume per mass and time", "m3/kg/h", "m3/t/d"};
  static constexpr Measure heating_value{"an energy per volume", "kWh/m3", "kWh/m3"};
  static const Section gompertz{"gompertz",
                                "Gas that comes over time, on the modified Gompertz curve.",
                                {
                                    {.name = "peak_rate",
                                     .measure = &rate,
                                     .range = ranges::positive,
                                     .required = true,
                                     .meaning = "The fastest production of methane."},
                                    {.name = "lag",
                                     .measure = &measures::duration,
                                     .range = {0, 8760},
                                     .fallback = "0",
                                     .meaning = "Before production gets going."},
                                }};
  const std::vector<Field> own{
      {.name = "bus", .kind = Kind::bus, .required = true, .meaning = "Where its generator feeds in."},
      {.name = "delivery",
       .measure = &measures::mass,
       .range = ranges::not_negative,
       .required = true,
       .meaning = "The biomass in each delivery."},
      {.name = "every",
       .measure = &measures::duration,
       .range = {1},
       .required = true,
       .meaning = "The time between deliveries."},
      {.name = "first_after",
       .measure = &measures::duration,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "From the horizon's start to the first delivery."},
      {.name = "methane_yield",
       .measure = &yield,
       .range = {0, 2, true},
       .required = true,
       .meaning = "All the methane that the biomass gives."},
      {.name = "heating_value",
       .measure = &heating_value,
       .range = ranges::positive,
       .fallback = "9.97",
       .meaning = "Of methane."},
      {.name = "gompertz",
       .kind = Kind::map,
       .section = &gompertz,
       .meaning = "If absent, the gas comes with its delivery."},
      {.name = "generator_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "40%",
       .meaning = "Electricity over gas."},
      Sizing::field("size", Dimension::energy, "The gas that its store holds. Unlimited if absent."),
      Sizing::field("power", Dimension::power, "The generator's rating. Results call it `asset.power`."),
  };
  return {{"biogas",
           "A gas store that deliveries fill and a generator empties. Gas that does not fit is flared. Its output is "
           "renewable.",
           own + fields_of(storage_type(), "discharge_rate loss min_level max_level initial final cost end_value")},
          read_biogas};
}

}  // namespace gridwright
