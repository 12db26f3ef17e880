#include "components/presets/orientation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "physics/irradiance.hpp"
#include "physics/weather_checks.hpp"

namespace gridwright {
namespace {

constexpr std::array<std::string_view, 4> tracking_names{"fixed", "one_axis", "vertical_axis", "two_axis"};
constexpr Range tilts{0, 90};

std::vector<Field> plane_fields() {
  static const Section seasons{"seasonal tilt",
                               "A tilt that is changed twice a year. Summer is April to September north of the "
                               "equator, and October to March south of it.",
                               {
                                   {.name = "summer",
                                    .measure = &measures::angle,
                                    .range = tilts,
                                    .required = true,
                                    .meaning = "From the horizontal."},
                                   {.name = "winter",
                                    .measure = &measures::angle,
                                    .range = tilts,
                                    .required = true,
                                    .meaning = "From the horizontal."},
                               }};
  return {
      {.name = "tilt",
       .measure = &measures::angle,
       .range = tilts,
       .section = &seasons,
       .meaning = "From the horizontal; 30 by default. For a one-axis tracker, that of its axis; 0 by default."},
      {.name = "azimuth",
       .measure = &measures::angle,
       .range = {0, 360},
       .meaning = "Clockwise from north: 0 is north, 90 east, 180 south. By default towards the equator."},
      {.name = "tracking",
       .kind = Kind::word,
       .fallback = "fixed",
       .words = {tracking_names.begin(), tracking_names.end()},
       .meaning = "How it follows the sun. A one-axis tracker's axis points along `azimuth`."},
      {.name = "max_rotation",
       .measure = &measures::angle,
       .range = tilts,
       .fallback = "60",
       .needs = {"tracking"},
       .meaning = "How far a one-axis tracker turns each way."},
  };
}

Mounting mounting_of(const Record& plane, bool southern) {
  using Tracking = Mounting::Tracking;
  Mounting mounting{.tracking = static_cast<Tracking>(index_of(tracking_names, plane.text("tracking"))),
                    .azimuth = plane.optional("azimuth").value_or(southern ? 0 : 180),
                    .most_rotation = plane.number("max_rotation")};
  const auto refuse_if = [&](bool unused, std::string_view key) {
    if (unused && plane.has(key))
      refuse(plane.place_of(key),
             {"not-applicable", fmt::format("{} does not apply to tracking: {}.", key, plane.text("tracking")),
              "Remove it."});
  };
  refuse_if(mounting.tracking != Tracking::one_axis, "max_rotation");
  refuse_if(mounting.tracking == Tracking::two_axis, "tilt");
  refuse_if(mounting.tracking == Tracking::two_axis || mounting.tracking == Tracking::vertical_axis, "azimuth");
  for (int month = 1; month <= 12; ++month) {
    const bool is_summer = (month >= 4 && month <= 9) != southern;
    mounting.tilts[month - 1] = plane["tilt"].is_map
                                    ? plane["tilt"].number(is_summer ? "summer" : "winter")
                                    : plane.optional("tilt").value_or(mounting.tracking == Tracking::one_axis ? 0 : 30);
  }
  return mounting;
}

/// Warns of planes that face the pole. One with an opposite plane is half of a gable roof, and gets no warning.
void check_azimuths(const std::vector<Record>& planes, const Site& site, Diagnostics& diagnostics) {
  constexpr double tolerance = 10;  // degrees
  for (const Record& plane : planes) {
    if (!plane.has("azimuth")) continue;
    const Mounting mounting = mounting_of(plane, site.latitude < 0);
    const auto is_opposite = [&](const Record& other) {
      const double turn = mounting_of(other, site.latitude < 0).azimuth - mounting.azimuth;
      return std::abs(std::remainder(turn - 180, 360)) <= tolerance && other.number("share") >= plane.number("share");
    };
    const std::optional<Problem> doubt = azimuth_doubt(mounting, site);
    if (doubt && std::none_of(planes.begin(), planes.end(), is_opposite))
      diagnostics.warn(plane.place_of("azimuth"), *doubt);
  }
}

}  // namespace

std::vector<Field> orientation_fields() {
  static const Section part{"orientation", "A part of a solar plant that faces one way.",
                            std::vector<Field>{{.name = "share",
                                                .measure = &measures::share,
                                                .range = ranges::share,
                                                .required = true,
                                                .meaning = "Of the plant's size. The shares add up to 1."}} +
                                plane_fields()};
  return plane_fields() + std::vector<Field>{
                              {.name = "orientations",
                               .kind = Kind::list,
                               .section = &part,
                               .excludes = {"tilt", "azimuth", "tracking"},
                               .meaning = "A fixed mix of orientations."},
                              {.name = "sky",
                               .kind = Kind::word,
                               .fallback = "perez",
                               .words = {sky_names.begin(), sky_names.end()},
                               .meaning = "The model of diffuse light."},
                              {.name = "albedo",
                               .measure = &measures::share,
                               .range = ranges::share,
                               .fallback = "0.2",
                               .meaning = "What the ground reflects."},
                          };
}

std::vector<Exposure> exposures_of(const Record& record, const Weather& weather, Diagnostics& diagnostics) {
  if (!weather.in_plane.empty() && weather.global.empty()) {
    for (const Field& field : orientation_fields()) {
      if (record.has(field.name))
        refuse(record.place_of(field.name),
               {"not-applicable", "The weather's irradiance is already that on the modules' plane.",
                fmt::format("Remove {}, or use weather with irradiance on the horizontal.", field.name)});
    }
    return {{1, weather.in_plane}};
  }
  const std::vector<Light> lights = daylight(weather);
  check_azimuths(record.has("orientations") ? record["orientations"].children : std::vector{record},
                 weather.site.value_or(Site{}), diagnostics);
  const auto expose = [&](const Record& plane, double share) {
    const Mounting mounting = mounting_of(plane, weather.site.value_or(Site{}).latitude < 0);
    return Exposure{share, plane_irradiance(lights, mounting, sky_named(record.text("sky")), record.number("albedo"))};
  };
  if (!record.has("orientations")) return {expose(record, 1)};
  std::vector<Exposure> exposures;
  double total = 0;
  for (const Record& plane : record["orientations"].children) {
    exposures.push_back(expose(plane, plane.number("share")));
    total += plane.number("share");
  }
  if (std::abs(total - 1) > 1e-3)
    refuse(record.place_of("orientations"),
           {"conflict", fmt::format("The shares add up to {}.", format::percent(total)), "Make them add up to 100%."});
  return exposures;
}

}  // namespace gridwright
