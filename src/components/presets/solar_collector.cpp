#include "components/presets/orientation.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "physics/solar.hpp"

namespace gridwright {
namespace {

/// The conventional rating of one square metre of collector, in kW.
constexpr double rating_per_area = 0.7;

Series collector_yield(const Record& record, const ReadContext& context) {
  const Weather& weather = weather_for(context);
  const Collector collector{record.number("optical_efficiency"), record.number("linear_loss"),
                            record.number("quadratic_loss")};
  if (weather.temperature.empty())
    refuse({}, {"missing-weather", "The weather has no air temperature.", "Use a file that has one."});
  std::vector<double> yield(weather.size());
  for (const Exposure& exposure : exposures_of(record, weather, context.diagnostics)) {
    for (std::size_t index = 0; index < yield.size(); ++index) {
      const double rise = record.number("fluid_temperature") - weather.temperature[index];
      yield[index] += exposure.share * collector.heat(exposure.irradiance[index], rise) / (1000 * rating_per_area);
    }
  }
  return weather.lay(std::move(yield), context.axis);
}

std::unique_ptr<Asset> read_collector(const Record& given, const ReadContext& context) {
  Record record = given;
  if (record.has("area")) size_from_pieces(record, "area", rating_per_area, false);
  Series yield;
  calculate(given, context, [&] { yield = collector_yield(record, context); });
  return renewable_source(record, yield, context);
}

}  // namespace

AssetType solar_collector_type() {
  static constexpr Measure linear{"a heat loss coefficient", "W/m2/K", "W/m2/K"};
  static constexpr Measure quadratic{"a heat loss coefficient per kelvin", "W/m2/K2", "W/m2/K2"};
  const std::vector<Field> own{
      size_field("size", Dimension::power, "The rating, at 0.7 kW for each square metre."),
      pieces_field("area", "", false, "The size in square metres of aperture."),
      {.name = "fluid_temperature",
       .measure = &measures::temperature,
       .range = {0, 400},
       .fallback = "50",
       .meaning = "The mean of inlet and outlet."},
      {.name = "optical_efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "78%",
       .meaning = "With the fluid at the air's temperature. The defaults are those of a flat plate."},
      {.name = "linear_loss",
       .measure = &linear,
       .range = ranges::not_negative,
       .fallback = "3.7",
       .meaning = "a1 of the data sheet."},
      {.name = "quadratic_loss",
       .measure = &quadratic,
       .range = ranges::not_negative,
       .fallback = "0.014",
       .meaning = "a2 of the data sheet."},
  };
  return {.section = {"solar_collector",
                      "Solar heat: a renewable source that follows the weather.",
                      fields_of(source_type(), "bus") + own + orientation_fields() + renewable_fields(),
                      {"size", "area"}},
          .category = AssetCategory::source,
          .core = "source",
          .read = read_collector,
          .can_hold_reserve = source_type().can_hold_reserve,
          .carriers = {{"bus", carriers::heat}},
          .presentation = {.noun = "solar collector",
                           .icon = "sun",
                           .icon_colour = "orange",
                           .chart_colour = "sand",
                           .card_keys = {"size", "area"},
                           .starter = R"({"size": {"max": "100 kW", "capex": 280, "life": 25}})"}};
}

}  // namespace gridwright
