#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/presets/orientation.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "core/format.hpp"
#include "physics/solar.hpp"

namespace gridwright {
namespace {

double module_efficiency(const Record& record) {
  return record.has("panel_area") ? record.number("panel_power") / record.number("panel_area")
                                  : record.number("module_efficiency");
}

/// Limits the size to what the roof holds. Modules are rated at 1 kW/m2, so kW = area x efficiency.
void cap_by_roof(Record& record, Diagnostics& diagnostics) {
  const double most = record.number("roof_area") * module_efficiency(record);
  Record& size = record.entry("size");
  const double least =
      size.is_map
          ? std::max({size.number("existing"), size.optional("min").value_or(0), size.optional("fixed").value_or(0)})
          : size.value;
  if (least > most * (1 + 1e-9)) {
    diagnostics.fault(record.place_of("roof_area"), {"conflict",
                                                     fmt::format("The roof holds {}, but the size is at least {}.",
                                                                 format::power(most), format::power(least)),
                                                     "Lower the size, or check the area."});
  } else if (size.is_map && !size.has("fixed")) {
    size.set("max", std::min(most, size.optional("max").value_or(infinity)));
  }
}

/// AC output as a share of the modules' rating.
Series array_yield(const Record& record, const ReadContext& context) {
  const Weather& weather = weather_for(context);
  const PvModule module{module_efficiency(record), record.number("noct"), record.number("temperature_coefficient")};
  if (module.efficiency > 0.5)
    refuse(record.place_of("panel_area"),
           {"conflict", fmt::format("Such a panel would be {} efficient.", format::percent(module.efficiency)),
            "Check the unit of panel_power, as in 400 W."});
  const std::optional<double> ratio = record.optional("performance_ratio");
  const auto* wind = weather.wind_near(10);
  if (!ratio && weather.temperature.empty())
    refuse({}, {"missing-weather", "The weather has no air temperature.",
                "Use a file that has one, or give performance_ratio."});
  if (!ratio && wind == nullptr)
    context.diagnostics.warn(record.place,
                             {"missing-weather", "The weather has no wind, so the modules are cooled by 1 m/s."});

  const double life = record["size"].optional("life").value_or(context.economics.project_years.value_or(0));
  if (record.has("degradation") && life == 0 && !record.has("age")) {
    refuse(record.place_of("degradation"), {"not-applicable", "degradation needs a span of years to act on.",
                                            "Give age, size.life or economics.project_years."});
  }
  // In a pathway each vintage has its own age, so the loss belongs to the size.
  const double ageing =
      context.economics.stage ? 1 : mean_ageing(record.number("degradation"), record.number("age"), life);
  const double kept = ageing * ratio.value_or((1 - record.number("losses")) * record.number("inverter_efficiency"));
  std::vector<double> yield(weather.size());
  for (const Exposure& exposure : exposures_of(record, weather, context.diagnostics)) {
    for (std::size_t index = 0; index < yield.size(); ++index) {
      const double irradiance = exposure.irradiance[index];
      yield[index] += exposure.share * (ratio ? irradiance / 1000
                                              : module.power(irradiance, weather.temperature[index],
                                                             wind == nullptr ? 1 : wind->second[index]));
    }
  }
  for (double& value : yield) value = std::min(kept * value, 1 / record.number("dc_ac_ratio"));
  return weather.lay(std::move(yield), context.axis);
}

/// Empty for a plant with several planes, or with one that moves.
std::string orientation_label(const Record& record) {
  if (!record.has("tilt") || record["tilt"].is_map || record.has("tracking") || std::isnan(record.number("tilt")))
    return "";
  return fmt::format(
      ", tilt {}°{}", format::number(record.number("tilt")),
      record.has("azimuth") ? fmt::format(", azimuth {}°", format::number(record.number("azimuth"))) : "");
}

std::unique_ptr<Asset> read_pv(const Record& given, const ReadContext& context) {
  Record record = given;
  if (record.has("panels")) size_from_pieces(record, "panels", record.number("panel_power"), true);
  if (record.has("roof_area")) cap_by_roof(record, context.diagnostics);
  if (context.economics.stage) {
    record.set("size_degradation", record.number("degradation"));
    record.set("size_age", record.number("age"));
  }
  Series yield;
  calculate(given, context, [&] {
    yield = array_yield(record, context);
    context.charts.pv_yields.push_back({record.name + orientation_label(record), "share", yield});
  });
  return renewable_source(record, yield, context);
}

}  // namespace

AssetType pv_type() {
  const std::vector<std::string_view> ratio{"performance_ratio"};
  const std::vector<Field> size{
      size_field("size", Dimension::power, "The modules' rating, in kWp."),
      pieces_field("panels", "panel_power", true, "The size as a number of panels."),
      {.name = "panel_power",
       .measure = &measures::power,
       .range = ranges::positive,
       .needs = {"panels", "panel_area"},
       .meaning = "The rating of one panel."},
      {.name = "panel_area",
       .measure = &measures::area,
       .range = ranges::positive,
       .needs = {"panel_power"},
       .excludes = {"module_efficiency"},
       .meaning = "The area of one panel, which gives the modules' efficiency."},
      {.name = "roof_area",
       .measure = &measures::area,
       .range = ranges::not_negative,
       .meaning = "The most area that modules may cover."},
  };
  const std::vector<Field> physics{
      {.name = "module_efficiency",
       .measure = &measures::share,
       .range = {0, 0.5, true},
       .fallback = "20%",
       .meaning = "Sets the area of a kWp, and how warm the cells get."},
      {.name = "noct",
       .measure = &measures::temperature,
       .range = {20, 80},
       .fallback = "45",
       .excludes = ratio,
       .meaning = "The nominal operating cell temperature."},
      {.name = "temperature_coefficient",
       .measure = &measures::share_per_kelvin,
       .range = {-0.02, 0},
       .fallback = "-0.41 %/K",
       .excludes = ratio,
       .meaning = "The change of power with the cells' temperature."},
      {.name = "losses",
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "10%",
       .excludes = ratio,
       .meaning = "From reflection, dirt, shade, mismatch and wiring."},
      {.name = "inverter_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "96%",
       .excludes = ratio,
       .meaning = "AC over DC."},
      {.name = "performance_ratio",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .meaning = "One factor instead of temperature, losses and inverter."},
      {.name = "dc_ac_ratio",
       .range = {0.5, 10},
       .fallback = "1",
       .meaning = "The modules' rating over the inverter's, which clips the output."},
      {.name = "degradation",
       .measure = &measures::yearly_share,
       .range = {0, 0.1},
       .fallback = "0",
       .meaning = "The output is the mean over `life`, or else over `project_years`. In a pathway it follows each "
                  "vintage's age."},
      {.name = "age",
       .measure = &measures::years,
       .range = ranges::not_negative,
       .fallback = "0",
       .needs = {"degradation"},
       .meaning = "How long it has aged already."},
  };
  std::vector<Field> orientation = orientation_fields();
  for (Field& field : orientation) field.role = FieldRole::orientation;
  return {.section = {"pv",
                      "A photovoltaic plant: a renewable source that follows the weather.",
                      fields_of(source_type(), "bus") + size + orientation + physics + renewable_fields(),
                      {"size", "panels"}},
          .category = AssetCategory::source,
          .core = "source",
          .read = read_pv,
          .can_hold_reserve =
              [](const Record& record) {
                return (record.has("size") || record.has("panels")) && record.flag("curtailable");
              },
          .carriers = {{"bus", carriers::electricity}},
          .presentation = {.label = "PV",
                           .noun = "PV plant",
                           .icon = "sun",
                           .icon_colour = "orange",
                           .chart_colour = "orange",
                           .card_keys = {"size", "panels"},
                           .starter = R"({"tilt": 30, "size": {"max": "100 kW", "capex": 900, "life": 25}})"}};
}

}  // namespace gridwright
