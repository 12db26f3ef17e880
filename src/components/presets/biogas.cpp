#include <fmt/core.h>

#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "physics/digestion.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_biogas(const Record& given, const ReadContext& context) {
  Record record = core_record(given);
  record.set("discharge_efficiency", given.number("generator_efficiency"));
  record.set("generates", 1);
  calculate(given, context, [&] {
    const Deliveries deliveries{
        given.number("methane_yield") * given.number("heating_value") * given.series("delivery"), given.number("every"),
        given.number("first_after")};
    std::optional<Gompertz> curve;
    if (const Record& terms = given["gompertz"]; terms.is_map)
      curve = {terms.number("peak_rate") / given.number("methane_yield"), terms.number("lag")};
    if (curve && curve->peak_rate < 1e-4)
      refuse(given.place_of("gompertz"), {"out-of-range", "At this rate a delivery would take over a year to digest.",
                                          "Check the unit of peak_rate."});
    if (curve && digestion_terms(deliveries, *curve, context.axis) > most::asset_steps * 5)
      refuse(given.place_of("delivery"),
             {"past-limit",
              fmt::format("The deliveries, times the steps over which each is digested, are past the limit of {}.",
                          most::asset_steps * 5),
              "Use fewer and larger deliveries, or longer steps."});
    record.set("inflow", gas_production(deliveries, curve, context.axis));
  });
  return read_core(record, context);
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
      {.name = "bus",
       .kind = Kind::bus,
       .direction = Direction::feeds,
       .required = true,
       .meaning = "Where its generator feeds in."},
      {.name = "delivery",
       .kind = Kind::series,
       .measure = &measures::mass,
       .range = ranges::not_negative,
       .required = true,
       .meaning = "The biomass in each delivery. Of a series, each takes the value at its time."},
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
      size_field("size", Dimension::energy, "The gas that its store holds. Unlimited if absent."),
      size_field("power", Dimension::power, "The generator's rating. Results call it `asset.power`."),
  };
  return {
      .section =
          {"biogas",
           "A gas store that deliveries fill and a generator empties. Gas that does not fit is flared. Its output is "
           "renewable.",
           own +
               fields_of(storage_type(),
                         "discharge_rate loss min_level max_level initial final cost end_value capacity_payment") +
               fields_of(source_type(), "production_incentive")},
      .category = AssetCategory::storage,
      .core = "storage",
      .read = read_biogas,
      .can_hold_reserve = is_sized_on_one_bus,
      .presentation = {.noun = "biogas plant",
                       .icon = "flame",
                       .icon_colour = "green",
                       .starter = R"({"delivery": "1 t", "every": "24 h", "methane_yield": "100 m3/t",
                                          "size": "2 MWh"})"}};
}

}  // namespace gridwright
