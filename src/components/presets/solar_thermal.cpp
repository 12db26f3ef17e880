#include <algorithm>
#include <cmath>

#include "components/forecast.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "physics/irradiance.hpp"

namespace gridwright {
namespace {

/// Mirrors concentrate only the direct irradiance on their aperture.
Series field_yield(const Record& field, const ReadContext& context) {
  if (field.has("availability")) return field.series("availability");
  const Weather& weather = weather_for(context);
  std::vector<Light> lights = daylight(weather);
  for (Light& light : lights) light.diffuse = 0 * light.global;
  const Mounting mounting{field.text("tracking") == "two_axis" ? Mounting::Tracking::two_axis
                                                               : Mounting::Tracking::one_axis};
  std::vector<double> yield = plane_irradiance(lights, mounting, Sky::isotropic, 0);
  for (double& value : yield) value = std::min(value / field.number("design_irradiance"), 1.0);
  return weather.lay(std::move(yield), context.axis);
}

/// One of the core assets that a plant is expanded into.
Record part(const Record& keys, const Record& plant, std::string name, std::string_view core) {
  Record record = core_record(keys, core);
  record.name = std::move(name);
  record.entry("type").word = core;
  record.entry("part_of") = {.name = "part_of", .given = true, .word = plant.name};
  return record;
}

/// Tells the store how much heat the power block can take, so that it can store only the surplus.
void write_priority(const Record& plant, Record& record) {
  record.given = true;
  record.entry("field").word = plant.name + ".field";
  record.entry("block").word = plant.name;
  record.set("bus", plant.number("bus"));
  const std::vector<Record>& curve = plant["curve"].children;
  const auto input_at = [](const Record& point) { return point.number("load") / point.number("efficiency"); };
  const double full = curve.empty() ? 1 / plant.series("efficiency").highest() : input_at(curve.back());
  record.set("full_input", full);
  record.set("least_input", std::max(curve.empty() ? 0 : input_at(curve.front()),
                                     full * plant["commitment"].optional("min_load").value_or(0)));
}

std::vector<Record> expand(const Record& plant, int heat_bus, const ReadContext& context) {
  Record field = part(plant["field"], plant, plant.name + ".field", "source");
  Series yield;
  if (plant["field"].is_map) calculate(plant["field"], context, [&] { yield = field_yield(plant["field"], context); });
  field.set("bus", heat_bus);
  field.set("availability", yield);
  field.set("renewable", 1);

  Record block = part(plant, plant, plant.name, "converter");
  block.set("from", heat_bus);
  block.set("to", plant.number("bus"));
  if (!plant["store"].is_map) return {field, block};

  Record store = part(plant["store"], plant, plant.name + ".store", "storage");
  store.set("bus", heat_bus);
  write_priority(plant, store.entry("priority"));
  return {field, block, store};
}

}  // namespace

AssetType solar_thermal_type() {
  const auto required = [](Field field) {
    field.required = true;
    return field;
  };
  static const Section field{
      "solar field",
      "The mirrors of a solar-thermal plant. Results call them `asset.field`.",
      {
          required(size_field("size", Dimension::power, "The heat at the design irradiance.")),
          {.name = "availability",
           .kind = Kind::series,
           .measure = &measures::share,
           .range = ranges::not_negative,
           .meaning = "The share of that heat in each step. By default from the weather's direct irradiance."},
          {.name = "tracking",
           .kind = Kind::word,
           .fallback = "one_axis",
           .words = {"one_axis", "two_axis"},
           .excludes = {"availability"},
           .meaning = "Troughs along a north-south axis, or mirrors that always face the sun."},
          {.name = "design_irradiance",
           .measure = &measures::irradiance,
           .range = ranges::positive,
           .fallback = "850",
           .excludes = {"availability"},
           .meaning = "The beam on the aperture at which it gives its size, and above which it is defocused."},
          Forecast::field(measures::share, "Of the share of its size that is available."),
      }};
  static const Section store{
      "heat store", "The store of a solar-thermal plant, which only the field fills. Results call it `asset.store`.",
      fields_of(
          storage_type(),
          "size power charge_power discharge_power charge_rate discharge_rate min_charge_power min_discharge_power "
          "charge_efficiency discharge_efficiency round_trip loss min_level max_level initial final cost end_value")};
  const std::vector<Field> own{
      {.name = "bus",
       .kind = Kind::bus,
       .direction = Direction::feeds,
       .required = true,
       .meaning = "Where its power block feeds in."},
      required(size_field("size", Dimension::power, "The block's rated output.")),
      {.name = "field", .kind = Kind::map, .required = true, .section = &field, .meaning = "What gathers the heat."},
      {.name = "store", .kind = Kind::map, .section = &store, .meaning = "What keeps it for later."},
  };
  return {.section = {"solar_thermal",
                      "A solar field, a heat store and a power block. The other keys are the block's.",
                      own + fields_of(converter_type(),
                                      "efficiency curve availability cost escalation production_incentive "
                                      "capacity_payment ramp initial_output commitment"),
                      {"efficiency", "curve"}},
          .category = AssetCategory::source,
          .expand = expand,
          .inner_bus = {"heat", "solar heat"},
          .carriers = {{"bus", carriers::electricity}},
          .presentation = {.noun = "solar thermal plant",
                           .icon = "sun",
                           .icon_colour = "orange",
                           .starter = R"({"size": "1 MW", "efficiency": "38%", "field": {"size": "4 MW"}})"}};
}

}  // namespace gridwright
