#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "jobs/task.hpp"
#include "output/data_files/file_views.hpp"
#include "readers/weather/weather_file.hpp"

namespace gridwright {
namespace {

constexpr std::size_t most_chart_points = 2000;

/// The number of rows that one point of the chart covers. Spans of several hours are rounded up to whole days, so that
/// the daily cycle does not alias.
std::size_t run_length(const Samples& samples) {
  const std::size_t least = std::max<std::size_t>(1, (samples.size() + most_chart_points - 1) / most_chart_points);
  const std::size_t day =
      samples.is_stamped() ? std::max<std::int64_t>(1, 24 * seconds_an_hour / samples.usual_seconds()) : 1;
  return least * 12 > day && least > 1 ? (least + day - 1) / day * day : least;
}

Json chart_of(const Samples& samples) {
  Json times = Json::array();
  const std::size_t run = run_length(samples);
  for (std::size_t row = 0; row < samples.size(); row += run)
    times.push_back(samples.is_stamped() ? samples.edges[row] : static_cast<Instant>(row + 1));
  return {{"times", times}, {"stamped", samples.is_stamped()}, {"lines", Json::array()}};
}

Json chart_line(const std::string& name, const std::string& unit, const std::vector<double>& values, std::size_t run) {
  Json line{{"name", name}, {"unit", unit}, {"mean", Json::array()}, {"min", Json::array()}, {"max", Json::array()}};
  for (std::size_t first = 0; first < values.size(); first += run) {
    double sum = 0;
    double lowest = missing;
    double highest = missing;
    int count = 0;
    for (std::size_t row = first; row < std::min(values.size(), first + run); ++row) {
      if (std::isnan(values[row])) continue;
      sum += values[row];
      lowest = std::fmin(lowest, values[row]);
      highest = std::fmax(highest, values[row]);
      ++count;
    }
    const auto shown = [&](double value) { return count == 0 ? Json() : json_number(value); };
    line["mean"].push_back(shown(sum / std::max(count, 1)));
    line["min"].push_back(shown(lowest));
    line["max"].push_back(shown(highest));
  }
  return line;
}

ReadOptions reading_of(const Json& options) {
  ReadOptions reading{.column = options.value("column", ""),
                      .zone = Zone(options.value("scenario_zone", "UTC")),
                      .sheet = options.value("sheet", ""),
                      .missing = options.value("missing", std::vector<std::string>()),
                      .cumulative = options.value("cumulative", false)};
  if (options.contains("zone")) reading.file_zone = Zone(options["zone"].get<std::string>());
  for (const std::string key : {"stamps", "date_order", "decimal", "separator"}) {
    if (options.contains(key)) reading.set(key, options[key].get<std::string>());
  }
  return reading;
}

void add_view(Json& shown, const FileView& view) {
  shown["warnings"] = json_diagnostics(view.warnings);
  shown["text"] = view.text;
  shown["summary"] = Json::parse(view.json);
}

void show_weather(Json& shown, Weather weather) {
  add_view(shown, view_weather(weather, std::nullopt, sky_named("perez")));
  shown["chart"] = chart_of(weather.timeline);
  for (const auto& [name, values] : weather.variables()) {
    std::string unit = name.ends_with("irradiance") ? "W/m²" : "m/s";
    if (values == &weather.temperature) unit = "°C";
    if (values != &weather.pressure)
      shown["chart"]["lines"].push_back(chart_line(name, unit, *values, run_length(weather.timeline)));
  }
}

void show_series(Json& shown, const std::string& path, const ReadOptions& reading, const std::string& unit) {
  SeriesFile file(path, reading);
  for (const auto& [key, title] : file.columns(reading)) shown["columns"].push_back({{"key", key}, {"title", title}});
  const FileSeries series = file.inspect(reading, unit);
  add_view(shown, view_series(series, reading.zone));
  shown["chart"] = chart_of(series.samples);
  shown["chart"]["lines"].push_back(
      chart_line(series.column, series.units.first(), series.samples.values, run_length(series.samples)));
}

std::optional<Weather> as_weather(const std::string& path, const ReadOptions& reading) {
  try {
    Weather weather = read_weather(path, reading);
    const bool has_sun = !weather.global.empty() || !weather.diffuse.empty() || !weather.in_plane.empty();
    if (has_sun || !weather.wind_speeds.empty()) return weather;
  } catch (const InputError&) {
    return std::nullopt;  // Reading it as a series then reports the fault.
  }
  return std::nullopt;
}

}  // namespace

Json preview(const std::string& path, const Json& options) {
  Json shown{{"kind", options.value("kind", "series")},
             {"columns", Json::array()},
             {"errors", Json::array()},
             {"warnings", Json::array()}};
  try {
    const ReadOptions reading = reading_of(options);
    std::optional<Weather> weather;
    if (!options.contains("kind") && !options.contains("column")) weather = as_weather(path, reading);
    if (shown["kind"] == "weather") weather = read_weather(path, reading);
    if (weather) {
      shown["kind"] = "weather";
      show_weather(shown, std::move(*weather));
    } else {
      show_series(shown, path, reading, options.value("unit", ""));
    }
  } catch (const InputError& error) {
    shown["errors"] = json_diagnostics(error.faults());
  }
  return shown;
}

}  // namespace gridwright
