#include "components/capacity_payment.hpp"
#include "components/forecast.hpp"
#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "physics/water.hpp"

namespace gridwright {
namespace {

std::unique_ptr<Asset> read_hydro(const Record& given, const ReadContext& context) {
  Record source = core_record(given);
  const double per_flow = power_per_flow(given.number("head"), given.number("efficiency"));
  const auto power_of = [&](const Series& flow) { return per_flow * maximum(flow - given.series("residual_flow"), 0); };
  const Series river = power_of(given.series("flow"));
  if (given["forecast"].has("series"))
    source.entry("forecast").set("series", power_of(given["forecast"].series("series")));
  if (given.has("design_flow")) source.set("size", per_flow * given.number("design_flow"));
  if (!source.has("size")) source.set("size", river.highest());
  source.set("ceiling", river);
  source.set("renewable", 1);
  context.charts.series.push_back({given.name + ": flow", "m3/s", given.series("flow")});
  return read_core(source, context);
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
      size_field("size", Dimension::power,
                 "The rating, instead of `design_flow`. With neither, it takes the whole river."),
  };
  return {.section = {"hydro", "A run-of-river plant: a renewable source that follows a flow.",
                      fields_of(source_type(), "bus") + own +
                          fields_of(source_type(), "cost escalation production_incentive emissions") +
                          std::vector{CapacityPayment::field()}},
          .category = AssetCategory::source,
          .core = "source",
          .read = read_hydro,
          .can_hold_reserve = [](const Record& record) { return record.has("size") || record.has("flow"); },
          .carriers = {{"bus", carriers::electricity}},
          .presentation = {.noun = "hydro plant",
                           .icon = "waves",
                           .icon_colour = "sky",
                           .starter = R"({"flow": "1 m3/s", "head": "5 m", "size": "40 kW"})",
                           .file_inputs = {{"flow", "Flow", "flow"}}}};
}

}  // namespace gridwright
