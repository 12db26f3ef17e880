#include "cli/handlers.hpp"
#include "cli/terminal.hpp"
#include "output/data_files/file_views.hpp"
#include "physics/hourly_weather.hpp"
#include "readers/weather/weather_file.hpp"

namespace gridwright::cli {
namespace {

Exit show(const FileView& view, const Arguments& arguments) {
  tell("warning", view.warnings);
  print(arguments.json ? view.json : view.text);
  return success;
}

}  // namespace

Exit run_series(const Arguments& arguments) {
  return show(view_series(SeriesFile(arguments.file, arguments.reading).inspect(arguments.reading, arguments.unit),
                          arguments.reading.zone),
              arguments);
}

Exit run_weather(const Arguments& arguments) {
  std::optional<Site> site;
  if (arguments.latitude && arguments.longitude) site = Site{*arguments.latitude, *arguments.longitude};
  Weather weather = read_weather(arguments.file, arguments.reading, site);
  if (site) weather.site = site;
  std::optional<Mounting> mounting;
  if (arguments.tilt) {
    mounting = Mounting{.azimuth = arguments.azimuth.value_or(weather.site.value_or(Site{}).latitude < 0 ? 0 : 180)};
    mounting->tilts.fill(*arguments.tilt);
    if (is_coarse(weather)) weather = in_hours(weather);
  }
  return show(view_weather(weather, mounting, sky_named(arguments.sky)), arguments);
}

}  // namespace gridwright::cli
