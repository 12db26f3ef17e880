#include "input/sections/weather_settings.hpp"

#include <fmt/core.h>

#include <mutex>
#include <tuple>

#include "physics/hourly_weather.hpp"
#include "physics/synthetic.hpp"
#include "physics/weather_checks.hpp"
#include "readers/weather/weather_file.hpp"

namespace gridwright {
namespace {

Climate::Monthly monthly(const Record& list) {
  if (!list.given) return std::nullopt;
  if (list.children.size() != 12)
    refuse(list.place,
           {"wrong-shape", fmt::format("This has {} values.", list.children.size()), "Give twelve, from January on."});
  std::array<double, 12> values{};
  for (std::size_t month = 0; month < values.size(); ++month) values[month] = list.children[month].value;
  return values;
}

/// Caches the last year. All points of a study ask for the same one, and making it takes longer than a short solve.
Weather cached_synthetic_year(const Climate& climate) {
  const std::tuple wanted(climate.site.latitude, climate.site.longitude, climate.irradiation, climate.temperature,
                          climate.wind_speed, climate.seed);
  static std::mutex mutex;
  static std::optional<std::pair<decltype(wanted), Weather>> last;
  const std::scoped_lock lock(mutex);
  if (!last || last->first != wanted) last.emplace(wanted, synthetic_weather(climate));
  return last->second;
}

Weather synthesise(const Record& record) {
  const Record& climate = record["synthetic"];
  if (!climate.is_map && climate.value != 1)
    refuse(climate.place,
           {"missing-key", "Weather that is not synthetic needs a file.", "Replace synthetic with file."});
  return cached_synthetic_year({{record.number("latitude"), record.number("longitude")},
                                monthly(climate["irradiation"]),
                                monthly(climate["temperature"]),
                                monthly(climate["wind_speed"]),
                                static_cast<std::uint64_t>(climate.optional("seed").value_or(1))});
}

void fill_variables(Weather& weather, const Fill& fill, const Place& place, Diagnostics& diagnostics) {
  if (fill.method == Fill::Method::constant)
    refuse(place,
           {"not-applicable", "One number cannot fill all weather variables.", "Use linear, previous, day or week."});
  const TimeAxis clock(0, seconds_an_hour, {{1}}, Zone::fixed(weather.timeline.clock_offset));
  for (const auto& [name, values] : weather.variables()) {
    Samples samples = weather.samples_of(*values);
    if (const std::optional<Problem> report = fill_gaps(samples, fill, clock))
      diagnostics.warn(place, {report->code, fmt::format("In the {}: {}", name, report->message)});
    *values = std::move(samples.values);
  }
}

Weather load(const Record& record, DataFiles& files, Diagnostics& diagnostics) {
  std::optional<Site> site;
  if (record.has("latitude")) site = Site{record.number("latitude"), record.number("longitude")};
  Weather weather =
      record.has("synthetic")
          ? synthesise(record)
          : read_weather(files.path(record.is_map ? record.text("file") : record.word, record.place_of("file")),
                         files.options_of(record), site);
  if (site) weather.site = site;
  weather.elevation = record.optional("elevation").value_or(weather.elevation);
  if (record.has("wind_height")) {
    if (weather.wind_speeds.size() != 1)
      refuse(record.place_of("wind_height"),
             {"not-applicable", "The file does not have exactly one wind speed.", "Remove wind_height."});
    weather.wind_speeds = {{record.number("wind_height"), weather.wind_speeds.begin()->second}};
  }
  read_placement(record, weather.placement);
  if (const std::optional<Fill> fill = fill_of(record))
    fill_variables(weather, *fill, record.place_of("fill"), diagnostics);
  if (is_coarse(weather)) weather = in_hours(weather);
  for (const Problem& doubt : weather_doubts(weather)) diagnostics.warn(record.place, doubt);
  if (const auto doubt = weather.site ? zone_doubt(*weather.site, files.zone()) : std::nullopt)
    diagnostics.warn(record.place, *doubt);
  return weather;
}

}  // namespace

const Section& weather_section() {
  static constexpr Measure irradiation{"an energy per area", "kWh/m2", "kWh/m2"};
  static const Section climate{"synthetic weather",
                               "A made-up typical year. Means that are not given follow roughly from the latitude.",
                               {
                                   {.name = "seed",
                                    .kind = Kind::whole,
                                    .range = ranges::not_negative,
                                    .fallback = "1",
                                    .meaning = "Another seed gives another year with the same means."},
                                   {.name = "irradiation",
                                    .kind = Kind::amounts,
                                    .measure = &irradiation,
                                    .range = ranges::not_negative,
                                    .meaning = "The sum on the horizontal in each of the twelve months."},
                                   {.name = "temperature",
                                    .kind = Kind::amounts,
                                    .measure = &measures::temperature,
                                    .range = {-70, 50},
                                    .meaning = "The mean of each month."},
                                   {.name = "wind_speed",
                                    .kind = Kind::amounts,
                                    .measure = &measures::speed,
                                    .range = {0, 30},
                                    .meaning = "The mean of each month, at 10 m."},
                               }};
  static const Section section = [] {
    Section weather{
        "weather",
        "The weather that physical assets follow.",
        std::vector<Field>{
            {.name = "file",
             .kind = Kind::text,
             .excludes = {"synthetic"},
             .meaning = "EPW, TMY3, PVGIS, NSRDB, DWD TRY, Open-Meteo, NASA POWER, or a stamped table."},
            {.name = "synthetic",
             .kind = Kind::flag,
             .section = &climate,
             .needs = {"latitude"},
             .meaning = "Instead of a file."},
            {.name = "latitude",
             .measure = &measures::angle,
             .range = {-90, 90},
             .needs = {"longitude"},
             .meaning = "North is positive. By default the file's. Of several places in a file, the nearest is taken."},
            {.name = "longitude",
             .measure = &measures::angle,
             .range = {-180, 180},
             .needs = {"latitude"},
             .meaning = "East is positive."},
            {.name = "elevation",
             .measure = &measures::length,
             .range = {-500, 9000},
             .meaning = "Gives the air pressure, if the weather has none."},
            {.name = "wind_height",
             .measure = &measures::length,
             .range = ranges::positive,
             .needs = {"file"},
             .meaning =
                 "Where the file's wind was measured. By default as its header or its format says, or else 10 m."},
        } + reading_fields() +
            placement_fields(),
        {"file", "synthetic"}};
    for (Field& field : weather.fields)
      std::erase_if(field.needs, [](std::string_view key) { return key == "values" || key == "series"; });
    return weather;
  }();
  return section;
}

std::optional<Weather> read_scenario_weather(const Record& record, DataFiles& files, Diagnostics& diagnostics) {
  if (!record.given || !record.is_sound()) return std::nullopt;
  try {
    return load(record, files, diagnostics);
  } catch (const InputError& error) {
    diagnostics.adopt(error, record.place);
    return std::nullopt;
  }
}

}  // namespace gridwright
