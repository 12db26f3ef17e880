#include "components/forecast.hpp"
#include "components/presets/presets.hpp"
#include "components/sizing.hpp"
#include "physics/water.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_hydro(const Record& given, const ReadContext& context) {
  Record record = given;
  const double per_flow = power_per_flow(record.number("head"), record.number("efficiency"));
  const auto power_of = [&](const Series& flow) { return per_flow * maximum(flow - given.series("residual_flow"), 0); };
  const Series river = power_of(record.series("flow"));
  if (given["forecast"].has("series"))
    record.entry("forecast").set("series", power_of(given["forecast"].series("series")));
  if (record.has("design_flow")) record.set("size", per_flow * record.number("design_flow"));
  if (!record.has("size")) record.set("size", river.highest());
  record.set("ceiling", river);
  context.charts.series.push_back({record.name + ": flow", "m3/s", record.series("flow")});
  return renewable_source(std::move(record), 1, context);
}

}  // namespace

AssetType hydro_type() {
  const std::vector<Field> own{
      {.name = "flow",
       .kind = Kind::series,
       .measure = &measures::flow,
       .range = ranges::not_negative,
       .required = true,
       .meaning = "Of the river."},
      {.name = "head",
       .measure = &measures::length,
       .range = ranges::positive,
       .required = true,
       .meaning = "The height that the water falls."},
      {.name = "efficiency",
       .measure = &measures::share,
       .range = ranges::positive_share,
       .fallback = "85%",
       .meaning = "Of turbine and generator."},
      {.name = "residual_flow",
       .kind = Kind::series,
       .measure = &measures::flow,
       .range = ranges::not_negative,
       .fallback = "0",
       .meaning = "What has to stay in the river."},
      {.name = "design_flow",
       .measure = &measures::flow,
       .range = ranges::not_negative,
       .excludes = {"size"},
       .meaning = "The most that the turbines take."},
      Forecast::field(measures::flow, "Of `flow`."),
      Sizing::field("size", Dimension::power,
                    "The rating, instead of `design_flow`. With neither, it takes the whole river."),
  };
  return {{"hydro", "A run-of-river plant: a renewable source that follows a flow.",
           fields_of(source_type(), "bus") + own + fields_of(source_type(), "cost escalation emissions")},
          read_hydro};
}

}  // namespace gridwright
