#include "components/presets/presets.hpp"
#include "components/sizing.hpp"
#include "components/storage/storage_rules.hpp"
#include "components/storage/wear.hpp"

namespace gridwright {
namespace {

Field level_field(std::string_view name, std::string_view fallback, std::vector<std::string_view> needs,
                  std::string_view meaning) {
  return {.name = name,
          .measure = &measures::share,
          .range = ranges::share,
          .fallback = fallback,
          .needs = std::move(needs),
          .meaning = meaning};
}

Field one_way_power(std::string_view name, std::string_view meaning) {
  Field field = Sizing::field(name, Dimension::power, meaning);
  field.excludes = {"power"};
  return field;
}

}  // namespace

Section storage_section() {
  static const Section final_range{"final level",
                                   "A range for a storage's level at the end of each period.",
                                   {
                                       level_field("min", "0", {}, "The lowest, as a share of the size."),
                                       level_field("max", "1", {}, "The highest, as a share of the size."),
                                   }};
  const std::vector<Field> own{
      {.name = "bus", .kind = Kind::bus, .excludes = {"from", "to"}, .meaning = "Where it charges and discharges."},
      {.name = "from",
       .kind = Kind::bus,
       .needs = {"to"},
       .meaning = "Where it charges, if it stands between two buses."},
      {.name = "to",
       .kind = Kind::bus,
       .needs = {"from"},
       .meaning = "Where it discharges, if it stands between two buses."},
      Sizing::field("size", Dimension::energy, "What it holds. Unlimited if absent."),
      Sizing::field("power", Dimension::power, "The most power at the bus, each way. Results call it `asset.power`."),
      one_way_power("charge_power", "The most charging power at the bus, where the two ways differ."),
      one_way_power("discharge_power", "The most discharging power at the bus, where the two ways differ."),
      {.name = "unit_power",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .needs = {"size"},
       .excludes = {"power", "charge_power", "discharge_power", "charge_rate", "discharge_rate"},
       .meaning = "The most power each way for each `size.unit`."},
      {.name = "charge_rate",
       .measure = &measures::hourly_share,
       .range = ranges::not_negative,
       .needs = {"size"},
       .excludes = {"power", "charge_power"},
       .meaning = "The most charging power at the bus, as a share of the size."},
      {.name = "discharge_rate",
       .measure = &measures::hourly_share,
       .range = ranges::not_negative,
       .needs = {"size"},
       .excludes = {"power", "discharge_power"},
       .meaning = "The most discharging power at the bus, as a share of the size."},
      {.name = "min_charge_power",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .meaning = "If it charges, then with at least this."},
      {.name = "min_discharge_power",
       .measure = &measures::power,
       .range = ranges::not_negative,
       .meaning = "If it discharges, then with at least this."},
      {.name = "charge_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "1",
       .meaning = "The share of the charge that is stored."},
      {.name = "discharge_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "1",
       .meaning = "The share of what is withdrawn that reaches the bus."},
      {.name = "round_trip",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .excludes = {"charge_efficiency", "discharge_efficiency"},
       .meaning = "Both efficiencies at once: its root applies each way."},
      {.name = "loss",
       .measure = &measures::hourly_loss,
       .range = ranges::share,
       .fallback = "0",
       .meaning = "Self-discharge, compounding."},
      {.name = "fixed_loss",
       .kind = Kind::series,
       .measure = &measures::hourly_share,
       .range = ranges::share,
       .fallback = "0",
       .needs = {"size"},
       .meaning = "Lost whatever the level, as a share of the size."},
      {.name = "drain",
       .kind = Kind::series,
       .measure = &measures::power,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Lost whatever the level and the size."},
      level_field("min_level", "0", {"size"}, "The lowest level, as a share of the size."),
      level_field("max_level", "1", {"size"}, "The highest level, as a share of the size."),
      level_field("initial", "", {"size"},
                  "The level before each period. Without it, each period ends at the level where it began."),
      {.name = "final",
       .measure = &measures::share,
       .range = ranges::share,
       .section = &final_range,
       .words = {"free"},
       .needs = {"initial"},
       .meaning = "The level after each period. By default, `initial`."},
      {.name = "inflow",
       .kind = Kind::series,
       .measure = &measures::power,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "Natural inflow, which may be spilled."},
      {.name = "cost",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Per unit discharged."},
      {.name = "charge_cost",
       .kind = Kind::series,
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Per unit charged."},
      {.name = "end_value",
       .measure = &measures::energy_price,
       .fallback = "0",
       .meaning = "Earned for what is left after each period."},
      {.name = "exclusive",
       .kind = Kind::flag,
       .meaning =
           "If false, it may charge and discharge in one step. By default true on one bus and false between two."},
  };
  return {"storage",
          "Holds energy from one step to another.",
          own + Wear::fields() + StorageRules::fields(),
          {"bus", "from", "to"}};
}

}  // namespace gridwright
