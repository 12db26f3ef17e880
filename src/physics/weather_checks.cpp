#include "physics/weather_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/format.hpp"

namespace gridwright {
namespace {

void check_values(const std::string& name, const Weather::Values& values, const std::string& unit, double lowest,
                  double highest, std::vector<Problem>& doubts) {
  double least = infinity;
  double most = -infinity;
  for (const double value : values) {
    least = std::fmin(least, value);
    most = std::fmax(most, value);
  }
  if (least == most && values.size() >= 48) {
    doubts.push_back({"constant-weather",
                      fmt::format("The {} is a constant {} {}, which is a placeholder and not weather.", name,
                                  format::number(least), unit),
                      "Take it from another file."});
  } else if (least < lowest || most > highest) {
    doubts.push_back({"odd-weather",
                      fmt::format("The {} reaches {} {}.", name, format::number(least < lowest ? least : most), unit),
                      "Check its unit and its marks for missing values."});
  }
}

/// Clouds shift the centre of the day's irradiance about ten minutes from solar noon. A larger shift means a wrong
/// clock.
void check_clock(const Weather& weather, const Site& site, const Weather::Values& global,
                 std::vector<Problem>& doubts) {
  double east = 0;
  double up = 0;
  for (std::size_t index = 0; index < global.size(); ++index) {
    if (!(global[index] > 0) || weather.timeline.hours(index) > 3) continue;
    const double hour_angle = sun_position(site, weather.sun_instant(index)).hour_angle;
    east += global[index] * std::sin(hour_angle);
    up += global[index] * std::cos(hour_angle);
  }
  const double minutes = 4 * std::atan2(east, up) / degree;
  const bool is_long = weather.timeline.edges.back() - weather.timeline.edges.front() >= 28 * seconds_a_day;
  if (std::abs(minutes) < (is_long ? 25 : 90)) return;
  doubts.push_back({"weather-clock",
                    fmt::format("The irradiance runs {:.0f} minutes {} the sun's clock.", std::abs(minutes),
                                minutes > 0 ? "behind" : "ahead of"),
                    "Check the longitude, zone and stamps."});
}

}  // namespace

std::optional<Problem> azimuth_doubt(const Mounting& mounting, const Site& site) {
  // In degrees. There is no warning near the equator, for a flat plane, or towards east or west, where little is lost.
  constexpr double least_latitude = 5;
  constexpr double least_tilt = 5;
  constexpr double most_from_pole = 60;
  const bool is_southern = site.latitude < 0;
  if (std::abs(site.latitude) < least_latitude ||
      *std::max_element(mounting.tilts.begin(), mounting.tilts.end()) < least_tilt ||
      std::abs(std::remainder(mounting.azimuth - (is_southern ? 180 : 0), 360)) > most_from_pole)
    return std::nullopt;
  return Problem{
      "faces-pole",
      fmt::format("With an azimuth of {}, the plane faces {}, towards the pole and away from the midday sun.",
                  format::number(mounting.azimuth), is_southern ? "south" : "north"),
      fmt::format("Azimuths run clockwise from north: 0 is north and 180 is south. If yours counts from the "
                  "south, as in PVGIS, write {}.",
                  format::number(std::fmod(mounting.azimuth + 180, 360)))};
}

std::optional<Problem> zone_doubt(const Site& site, const Zone& zone) {
  // No standard time is further from solar time than that of western China.
  constexpr double most_hours = 3.1;
  const double ahead =
      std::remainder(static_cast<double>(zone.winter_offset()) / seconds_an_hour - site.longitude / 15, 24);
  if (std::abs(ahead) <= most_hours) return std::nullopt;
  const auto noon = static_cast<int>(std::lround(12 + ahead)) % 24;
  return Problem{
      "weather-zone",
      fmt::format("The weather is for {:.1f}° {}, where the sun is highest at about {:02}:00 by the scenario's "
                  "clock ({}). Daily patterns, tariffs and files without offsets follow that clock.",
                  std::abs(site.longitude), site.longitude < 0 ? "west" : "east", noon, zone.name()),
      "Set time.zone to the site's zone, or check the sign of the longitude."};
}

Weather::Values global_irradiance(const Weather& weather) {
  const bool has_parts = !weather.diffuse.empty() && !(weather.beam_normal.empty() && weather.beam_horizontal.empty());
  if (!weather.global.empty() || !has_parts || !weather.site) return weather.global;
  Weather::Values global;
  for (const Light& light : daylight(weather)) global.push_back(light.global);
  return global;
}

std::vector<Problem> weather_doubts(const Weather& weather) {
  std::vector<Problem> doubts = weather.notes;
  const Weather::Values global = global_irradiance(weather);
  check_values("global irradiance", global, "W/m2", 0, 1600, doubts);
  check_values("air temperature", weather.temperature, "°C", -90, 60, doubts);
  for (const auto& [height, speeds] : weather.wind_speeds) check_values("wind speed", speeds, "m/s", 0, 70, doubts);
  if (weather.site) check_clock(weather, *weather.site, global, doubts);
  return doubts;
}

}  // namespace gridwright
