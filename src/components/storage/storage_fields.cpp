#include "components/capacity_payment.hpp"
#include "components/incentives.hpp"
#include "components/plant/curve.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "components/storage/cycle_limit.hpp"
#include "components/storage/storage_rules.hpp"
#include "components/storage/upper_basin.hpp"

namespace gridwright {
namespace {

std::vector<Field> wear_fields() {
  return {
      {.name = "cycle_life",
       .range = {1},
       .needs = {"size"},
       .meaning = "The full cycles that it lasts. Wear beyond its calendar `life` is a cost."},
      {.name = "replacement_cost",
       .measure = &measures::energy_price,
       .range = ranges::not_negative,
       .may_be_high = true,
       .needs = {"cycle_life"},
       .meaning = "Per kWh of size, to price wear. By default `size.capex`."},
  };
}

Field level_field(std::string_view name, std::string_view fallback, std::vector<std::string_view> needs,
                  std::string_view meaning) {
  return {.name = name,
          .measure = &measures::share,
          .range = ranges::share,
          .fallback = fallback,
          .needs = std::move(needs),
          .meaning = meaning};
}

Field level_bound(std::string_view name, std::string_view fallback, std::string_view meaning) {
  Field field = level_field(name, fallback, {"size"}, meaning);
  field.kind = Kind::series;
  return field;
}

Field curve_field(std::string_view name) {
  return {.name = name,
          .kind = Kind::list,
          .section = Curve::field().section,
          .meaning = "It replaces that efficiency at part load."};
}

Field one_way_power(std::string_view name, std::string_view meaning) {
  Field field = size_field(name, Dimension::power, meaning);
  field.excludes = {"power"};
  return field;
}

/// Those that only presets set.
std::vector<Field> internal_fields() {
  static const Section priority{
      "priority",
      "A solar field that fills the storage, and the power block that it feeds first.",
      {
          {.name = "field", .kind = Kind::text, .meaning = "The name of the field."},
          {.name = "block", .kind = Kind::text, .meaning = "The name of the block."},
          {.name = "bus", .kind = Kind::bus, .meaning = "The bus that the block feeds."},
          {.name = "full_input", .meaning = "The block's input at full load, per kW of its size."},
          {.name = "least_input", .meaning = "The block's input at its minimum load, per kW of its size."},
      }};
  const std::vector<Field> internal{
      {.name = "generates",
       .kind = Kind::flag,
       .meaning = "If true, only its inflow fills it, and its output is renewable supply."},
      {.name = "priority",
       .kind = Kind::map,
       .section = &priority,
       .meaning = "Given for a solar-thermal plant's store."},
      ProductionIncentive::field(),
      curve_field("charge_curve"),
      curve_field("discharge_curve"),
  };
  return internal + UpperBasin::fields();
}

}  // namespace

void rates_from_unit_power(Record& storage, Diagnostics& diagnostics) {
  if (!storage.has("unit_power")) return;
  if (!storage["size"].has("unit"))
    diagnostics.fault(storage.place_of("unit_power"), {"not-applicable", "unit_power does not apply without size.unit.",
                                                       "Add the energy of one unit, or use power."});
  const double rate = storage.number("unit_power") / storage["size"].number("unit");
  for (const char* key : {"charge_rate", "discharge_rate"}) storage.set(key, rate);
}

bool is_sized_on_one_bus(const Record& storage) { return storage.has("bus") && storage.has("size"); }

Section storage_section() {
  static const Section final_range{"final level",
                                   "A range for a storage's level at the end of each period.",
                                   {
                                       level_field("min", "0", {}, "The lowest, as a share of the size."),
                                       level_field("max", "1", {}, "The highest, as a share of the size."),
                                   }};
  const std::vector<Field> own{
      {.name = "bus",
       .kind = Kind::bus,
       .direction = Direction::both,
       .excludes = {"from", "to"},
       .meaning = "Where it charges and discharges."},
      {.name = "from",
       .kind = Kind::bus,
       .direction = Direction::draws,
       .needs = {"to"},
       .meaning = "Where it charges, if it stands between two buses."},
      {.name = "to",
       .kind = Kind::bus,
       .direction = Direction::feeds,
       .needs = {"from"},
       .meaning = "Where it discharges, if it stands between two buses."},
      size_field("size", Dimension::energy, "What it holds. Unlimited if absent."),
      size_field("power", Dimension::power, "The most power at the bus, each way. Results call it `asset.power`."),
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
      level_bound("min_level", "0", "The lowest level after each step, as a share of the size."),
      level_field("outage_min_level", "", {"min_level"},
                  "It replaces `min_level` in an outage, and until the storage could be refilled."),
      level_bound("max_level", "1", "The highest level after each step, as a share of the size."),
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
      CapacityPayment::field(),
  };
  return {.name = "storage",
          .meaning = "Holds energy from one step to another.",
          .fields = own + wear_fields() + CycleLimit::fields() + StorageRules::fields(),
          .needs = {"bus", "from", "to"},
          .usual = {"size"},
          .internal = internal_fields()};
}

}  // namespace gridwright
