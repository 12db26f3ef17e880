#include <algorithm>
#include <cmath>

#include "components/presets/presets.hpp"
#include "physics/heat.hpp"

namespace gridwright {
namespace {

Series sink_temperature(const Record& record, const ReadContext& context) {
  const Record& curve = record["heating_curve"];
  if (!curve.is_map) return record.series("sink_temperature");
  return temperature_or_air(curve, "air_temperature", context).map([&](double air) {
    return std::lerp(curve.number("cold"), curve.number("mild"), std::clamp((air + 10) / 25, 0.0, 1.0));
  });
}

std::unique_ptr<Asset> read_heat_pump(const Record& given, const ReadContext& context) {
  Record record = core_record(given);
  calculate(given, context, [&] {
    const auto cop = [&](double source, double sink) {
      return heat_pump_cop(source, sink, given.number("quality"), given.number("max_cop"));
    };
    record.set("efficiency", Series::combine(temperature_or_air(given, "source_temperature", context),
                                             sink_temperature(given, context), cop));
  });
  return read_core(record, context);
}

}  // namespace

AssetType heat_pump_type() {
  constexpr Range temperatures{-60, 250};
  static const Section curve{
      "heating curve",
      "A flow temperature that follows the air: straight between -10 and 15 °C, and level beyond.",
      {
          {.name = "cold",
           .measure = &measures::temperature,
           .range = temperatures,
           .required = true,
           .meaning = "At -10 °C."},
          {.name = "mild",
           .measure = &measures::temperature,
           .range = temperatures,
           .required = true,
           .meaning = "At 15 °C."},
          {.name = "air_temperature",
           .kind = Kind::series,
           .measure = &measures::temperature,
           .range = temperatures,
           .meaning = "The weather's by default."},
      }};
  const std::vector<Field> own{
      {.name = "source_temperature",
       .kind = Kind::series,
       .measure = &measures::temperature,
       .range = temperatures,
       .meaning = "Of the air, ground or water that it cools. The weather's air by default."},
      {.name = "sink_temperature",
       .kind = Kind::series,
       .measure = &measures::temperature,
       .range = temperatures,
       .excludes = {"heating_curve"},
       .meaning = "Of the heat that it gives."},
      {.name = "heating_curve", .kind = Kind::map, .section = &curve, .meaning = "Instead of `sink_temperature`."},
      {.name = "quality",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "45%",
       .meaning = "Its COP over Carnot's."},
      {.name = "max_cop", .range = {1, 20}, .fallback = "8", .meaning = "Caps the COP when the lift is small."},
  };
  const AssetType converter = converter_type();
  return {
      .section = {"heat_pump",
                  "A converter whose efficiency follows its temperatures.",
                  fields_of(converter, "from to") + own +
                      fields_of(converter, "size availability cost escalation production_incentive ramp commitment"),
                  {"sink_temperature", "heating_curve"}},
      .category = AssetCategory::converter,
      .core = "converter",
      .read = read_heat_pump,
      .can_hold_reserve = converter.can_hold_reserve,
      .carriers = {{"from", carriers::electricity}, {"to", carriers::heat}},
      .presentation = {.noun = "heat pump",
                       .icon = "flame",
                       .icon_colour = "pink",
                       .chart_colour = "pink",
                       .starter = R"({"sink_temperature": 45, "size": {"capex": 900, "life": 20}})"}};
}

}  // namespace gridwright
