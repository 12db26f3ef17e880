#include <fmt/core.h>

#include "core/format.hpp"
#include "core/text.hpp"
#include "output/data_files/file_views.hpp"
#include "output/data_files/statistics.hpp"
#include "output/json.hpp"
#include "output/text_table.hpp"
#include "physics/weather_checks.hpp"

namespace gridwright {
namespace {

struct Variable {
  std::string key;
  std::string heading;
  bool is_irradiance;
  Weather::Values values;

  [[nodiscard]] std::optional<double> figure(const Statistics& part) const {
    return is_irradiance ? part.if_any(part.hour_sum / 1000) : part.mean();
  }
};

std::vector<Variable> variables_of(const Weather& weather, const std::optional<Mounting>& mounting, Sky sky) {
  constexpr double albedo = 0.2;
  const auto* wind = weather.wind_near(10);
  return {{"ghi", "horizontal, kWh/m2", true, global_irradiance(weather)},
          {"poa", "in plane, kWh/m2", true,
           mounting ? plane_irradiance(daylight(weather), *mounting, sky, albedo) : weather.in_plane},
          {"mean_temperature", "air, °C", false, weather.temperature},
          {"mean_wind_speed", fmt::format("wind at {} m, m/s", wind == nullptr ? 10 : wind->first), false,
           wind == nullptr ? Weather::Values() : wind->second}};
}

std::string heading(const Weather& weather, const Zone& zone) {
  const Samples& timeline = weather.timeline;
  const std::string site = weather.site
                               ? fmt::format("At {:.3f}° north, {:.3f}° east, {:.0f} m up", weather.site->latitude,
                                             weather.site->longitude, weather.elevation)
                               : "It does not say where it is";
  const std::string span = timeline.typical ? ", a typical year"
                                            : fmt::format(" from {} to {}", zone.display(timeline.edges.front()),
                                                          zone.display(timeline.edges.back()));
  return fmt::format("{}: {}\n{}\n{} of {}{} ({})\n\n", printable(timeline.file), printable(weather.format), site,
                     format::count(static_cast<double>(weather.size()), "row"),
                     format::duration(static_cast<double>(timeline.usual_seconds()) / seconds_an_hour), span,
                     zone.name());
}

}  // namespace

FileView view_weather(const Weather& weather, const std::optional<Mounting>& mounting, Sky sky) {
  const Samples& timeline = weather.timeline;
  const Zone zone = Zone::fixed(timeline.clock_offset);
  FileView view;
  for (const Problem& doubt : weather_doubts(weather)) view.warnings.push_back(locate({timeline.file}, doubt));
  if (const auto doubt = mounting && weather.site ? azimuth_doubt(*mounting, *weather.site) : std::nullopt)
    view.warnings.push_back(locate({"--azimuth"}, *doubt));
  Json json{{"format", weather.format},
            {"rows", weather.size()},
            {"step_minutes", json_number(static_cast<double>(timeline.usual_seconds()) / 60)},
            {"first", timeline.typical ? Json() : Json(utc_text(timeline.edges.front()))},
            {"typical", timeline.typical},
            {"latitude", weather.site ? json_number(weather.site->latitude) : Json()},
            {"longitude", weather.site ? json_number(weather.site->longitude) : Json()}};
  Json gaps = Json::object();
  Json months = Json::object();
  std::vector<std::vector<std::string>> rows{{"Month"}};
  for (const auto& month : statistics_by(Span::month, timeline, zone)) rows.push_back({month.first});
  rows.insert(rows.end(), {{"All"}, {"Highest (W/m2, °C, m/s)"}, {"Missing"}});
  for (const Variable& variable : variables_of(weather, mounting, sky)) {
    json[variable.key] = Json();
    if (variable.values.empty()) continue;
    const Samples samples = weather.samples_of(variable.values);
    const Statistics all = statistics_of(samples);
    json[variable.key] = json_number(variable.figure(all));
    gaps[variable.key] = all.missing_count;
    auto row = rows.begin();
    const auto put = [&](std::optional<double> value) {
      (++row)->push_back(value ? fmt::format("{:.1f}", *value) : "");
    };
    row->push_back(variable.heading);
    for (const auto& [name, month] : statistics_by(Span::month, samples, zone)) {
      months[name][variable.key] = json_number(variable.figure(month));
      put(variable.figure(month));
    }
    put(variable.figure(all));
    put(all.if_any(all.highest));
    (++row)->push_back(std::to_string(all.missing_count));
    if (all.missing_count > 0) {
      view.warnings.push_back(
          locate({timeline.file}, {"gap", fmt::format("{} leaves out {} that are missing.", variable.key,
                                                      format::count(static_cast<double>(all.missing_count), "row"))}));
    }
  }
  json["missing"] = gaps;
  json["months"] = months;
  json["warnings"] = json_texts(view.warnings);
  view.json = to_text(json);
  view.text = heading(weather, zone) + text_table(rows);
  return view;
}

}  // namespace gridwright
