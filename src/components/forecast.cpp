#include "components/forecast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/format.hpp"
#include "core/random.hpp"
#include "model/block_builder.hpp"

namespace gridwright {
namespace {

Section forecast_section(std::string_view name, const Measure& measure) {
  return {
      name,
      "What a plan without full foresight expects.",
      {
          {.name = "series",
           .kind = Kind::series,
           .measure = &measure,
           .range = &measure == &measures::energy_price ? ranges::any : ranges::not_negative,
           .meaning = "The forecast itself."},
          {.name = "persistence",
           .measure = &measures::duration,
           .range = ranges::positive,
           .excludes = {"series"},
           .meaning = "The last stretch of this length is expected to repeat."},
          {.name = "error",
           .measure = &measures::share,
           .range = ranges::share,
           .excludes = {"series", "persistence"},
           .meaning = "The standard deviation of a seeded relative error. It grows with the root of the lead time."},
          {.name = "after",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "24 h",
           .needs = {"error"},
           .meaning = "The lead time at which it reaches `error`."},
          {.name = "seed",
           .kind = Kind::whole,
           .range = ranges::not_negative,
           .fallback = "1",
           .needs = {"error"},
           .meaning = "Another seed gives other errors."},
      },
      {"series", "persistence", "error"}};
}

}  // namespace

Field Forecast::field(const Measure& measure, std::string_view meaning) {
  static const std::array sections{
      forecast_section("power forecast", measures::power), forecast_section("share forecast", measures::share),
      forecast_section("price forecast", measures::energy_price), forecast_section("flow forecast", measures::flow)};
  const auto fits = [&](const Section& section) { return section.fields.front().measure == &measure; };
  return {.name = "forecast",
          .kind = Kind::map,
          .role = FieldRole::forecast,
          .section = &*std::find_if(sections.begin(), sections.end(), fits),
          .meaning = meaning};
}

Forecast::Forecast(const Record& terms, Series actual, const ReadContext& context, double ceiling)
    : actual_(std::move(actual)), ceiling_(ceiling) {
  if (!terms.is_map || !terms.is_sound() || !context.is_sound) return;
  const double step = context.axis.step_hours();
  if (terms.has("series")) given_ = terms.series("series");
  if (terms.has("error")) {
    spread_ = terms.number("error") * std::sqrt(step / terms.number("after"));
    seed_ = static_cast<std::uint64_t>(terms.number("seed"));
  }
  if (!terms.has("persistence")) return;
  const double steps = terms.number("persistence") / step;
  lag_ = static_cast<int>(std::min<double>(std::round(steps), most::steps));
  if (lag_ == 0 || std::abs(steps - std::round(steps)) > 1e-6) {
    context.diagnostics.fault(
        terms.place_of("persistence"),
        {"out-of-range", fmt::format("This is not a whole number of steps of {}.", format::duration(step)),
         "Round it."});
  }
}

Series Forecast::seen(const BlockBuilder& builder) const {
  const TimeSlice& slice = builder.slice();
  if (!builder.boundary().uses_forecasts) return slice.cut(actual_);
  if (given_) return slice.cut(*given_);
  if (lag_ > 0) {
    const int start = slice.horizon.period_around(slice.first).first;
    return Series::generate(slice.axis.steps(), [&](int step) {
      // A step that has no past yet is taken as it will be.
      const int past = slice.first + step % lag_ - lag_;
      return actual_[past >= start ? past : past + lag_];
    });
  }
  if (spread_ == 0) return slice.cut(actual_);
  // The error is a random walk along the lead time. An asset's two prices get the same errors, so they never cross.
  Random random(Random::seed_of(fmt::format("{} {} {}", seed_, builder.owner(), slice.axis.at(0))));
  double error = 0;
  return Series::generate(slice.axis.steps(), [&](int step) {
    error += spread_ * random.normal();
    return std::min(ceiling_, actual_[slice.first + step] * std::max(0.0, 1 + error));
  });
}

}  // namespace gridwright
