#include "input/series/recipe_reader.hpp"
#include "physics/synthetic.hpp"

namespace gridwright {
namespace {

std::vector<Field> origin_fields() {
  static const Section heating{"heating",
                               "Heat demand from the weather's air temperature.",
                               {
                                   {.name = "limit",
                                    .measure = &measures::temperature,
                                    .range = {-20, 40},
                                    .fallback = "15",
                                    .meaning = "Heating rises in proportion to the degrees below this."},
                                   {.name = "hot_water",
                                    .measure = &measures::share,
                                    .range = ranges::share,
                                    .fallback = "15%",
                                    .meaning = "The share of the year's heat that is needed evenly."},
                                   {.name = "inertia",
                                    .measure = &measures::duration,
                                    .range = ranges::not_negative,
                                    .fallback = "12 h",
                                    .meaning = "The time constant with which the building follows the air."},
                               }};
  std::vector<Field> fields{
      {.name = "file",
       .kind = Kind::texts,
       .meaning = "A path relative to the scenario. A list of paths, or a `*` in the file's name, joins several."},
      {.name = "series", .kind = Kind::text, .meaning = "The name of an entry of the scenario's `series`."},
      {.name = "by_period",
       .kind = Kind::texts,
       .meaning = "For each of `time.periods`, the name of the entry of `series` that is laid on it."},
      {.name = "value", .kind = Kind::amount, .meaning = "The same in every step."},
      {.name = "values", .kind = Kind::numbers, .meaning = "One for each step."},
      {.name = "daily",
       .kind = Kind::pattern,
       .meaning = "A list that divides the day evenly, or a map from times of day to values, in local time."},
      {.name = "weekly",
       .kind = Kind::pattern,
       .meaning =
           "A list that divides the week evenly from Monday, or a map from days such as `mon-fri` to daily patterns."},
      {.name = "monthly",
       .kind = Kind::pattern,
       .meaning = "A list of 12, or a map from months such as `jun-sep`, of numbers or of daily or weekly patterns."},
      {.name = "shape",
       .kind = Kind::word,
       .words = {load_shape_names.begin(), load_shape_names.end()},
       .meaning = "A synthetic load, to be scaled by `annual_energy` or `peak`."},
      {.name = "heating",
       .kind = Kind::map,
       .section = &heating,
       .meaning = "A heat demand, to be scaled by `annual_energy` or `peak`."},
      {.name = "weather",
       .kind = Kind::word,
       .words = {"temperature", "wind_speed", "irradiance"},
       .meaning = "A variable of the scenario's weather."},
  };
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    for (auto earlier = fields.begin(); earlier != field; ++earlier) field->excludes.push_back(earlier->name);
  }
  return fields;
}

std::vector<Field> step_fields() {
  static const Section noise{"noise",
                             "Multiplies each step by a normal factor of mean 1 that is never negative.",
                             {
                                 {.name = "deviation",
                                  .measure = &measures::share,
                                  .range = ranges::share,
                                  .required = true,
                                  .meaning = "The standard deviation."},
                                 {.name = "seed",
                                  .kind = Kind::whole,
                                  .range = ranges::not_negative,
                                  .meaning = "By default it follows from the field's path."},
                             }};
  static const Section growth{"growth",
                              "Compounds once each calendar year.",
                              {
                                  {.name = "rate",
                                   .measure = &measures::yearly_share,
                                   .range = {-0.99, 1},
                                   .required = true,
                                   .meaning = "The change from one year to the next."},
                                  {.name = "since",
                                   .kind = Kind::whole,
                                   .range = {1, 9999},
                                   .meaning = "The year for which the values hold. By default the horizon's first."},
                              }};
  return {
      {.name = "unit",
       .kind = Kind::text,
       .excludes = {"shape", "heating", "by_period"},
       .meaning = "The unit of the numbers; by default the file's. An energy where a power is wanted is the energy of "
                  "each interval."},
      {.name = "scale", .measure = &measures::share, .fallback = "1", .meaning = "Multiplies every value."},
      {.name = "add", .kind = Kind::amount, .meaning = "Added to every value."},
      {.name = "noise",
       .measure = &measures::share,
       .range = ranges::share,
       .section = &noise,
       .meaning = "Seeded noise with this deviation."},
      {.name = "annual_energy",
       .measure = &measures::yearly_energy,
       .range = ranges::not_negative,
       .meaning = "Rescales a power to this energy a year. A shorter horizon is cut from the rescaled year, if the "
                  "series has one."},
      {.name = "peak",
       .kind = Kind::amount,
       .excludes = {"annual_energy"},
       .meaning = "Rescales it so that its highest step has this value."},
      {.name = "growth",
       .measure = &measures::yearly_share,
       .range = {-0.99, 1},
       .section = &growth,
       .meaning = "Grows by this share a year."},
      {.name = "floor", .kind = Kind::amount, .meaning = "Lower values are raised to this."},
      {.name = "cap", .kind = Kind::amount, .meaning = "Higher values are lowered to this."},
      {.name = "zero_while_negative",
       .kind = Kind::text,
       .meaning = "The name of a series of prices. This series is 0 in each step in which that is below 0."},
  };
}

}  // namespace

const Section& series_section() {
  static const Section section = [] {
    const std::vector<Field> of_files{
        {.name = "column",
         .kind = Kind::text,
         .needs = {"file"},
         .meaning = "A header or a label of rows, a unique part of one, or a field number from 1. Not needed if the "
                    "file has one series."},
        {.name = "cumulative",
         .kind = Kind::flag,
         .fallback = "false",
         .needs = {"file"},
         .meaning = "The values are readings of a running total, so their differences are taken."},
    };
    Section series{"series", "A series has one origin. The keys from `unit` on apply in their order here.",
                   origin_fields() + of_files + reading_fields() + placement_fields() + step_fields()};
    for (const Field& origin : origin_fields()) series.needs.push_back(origin.name);
    return series;
  }();
  return section;
}

}  // namespace gridwright
