#include "physics/hourly_weather.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/bounds.hpp"
#include "core/format.hpp"
#include "physics/sun.hpp"

namespace gridwright {

bool is_coarse(const Weather& weather) { return weather.timeline.usual_seconds() > 3 * seconds_an_hour; }

Weather in_hours(const Weather& weather) {
  const Samples& coarse = weather.timeline;
  if (!weather.site) return weather;
  if (static_cast<std::size_t>((coarse.edges.back() - coarse.edges.front()) / seconds_an_hour) > most::rows) {
    refuse({coarse.file}, {"past-limit", fmt::format("In hours, the weather is past the limit of {} rows.", most::rows),
                           "Cut it to the years that you need."});
  }
  Weather hourly = weather;
  hourly.sun_offset.reset();
  hourly.beam_normal.clear();  // it follows from the other irradiances
  Samples& fine = hourly.timeline;
  fine.edges.resize(1);
  fine.lines.clear();
  std::vector<std::size_t> source;
  std::vector<double> sun_share;  // of the interval's mean
  for (std::size_t index = 0; index < coarse.size(); ++index) {
    const std::size_t first = source.size();
    double sum = 0;
    while (fine.edges.back() < coarse.edges[index + 1]) {
      fine.edges.push_back(std::min(fine.edges.back() + seconds_an_hour, coarse.edges[index + 1]));
      fine.lines.push_back(coarse.line(index));
      sun_share.push_back(
          std::max(0.0, std::cos(sun_position(*weather.site, hourly.sun_instant(source.size())).zenith)));
      sum += sun_share.back() * fine.hours(source.size());
      source.push_back(index);
    }
    for (std::size_t hour = first; hour < source.size(); ++hour)
      sun_share[hour] = sum > 0 ? sun_share[hour] * coarse.hours(index) / sum : 1;
  }
  const auto spread = [&](Weather::Values& values, bool follows_sun) {
    Weather::Values spread_out(source.size());
    for (std::size_t hour = 0; hour < source.size(); ++hour)
      spread_out[hour] = values[source[hour]] * (follows_sun ? sun_share[hour] : 1);
    values = std::move(spread_out);
  };
  spread(fine.values, false);
  for (const auto& [name, values] : hourly.variables()) spread(*values, name.ends_with("irradiance"));
  hourly.notes.push_back(
      {"coarse-weather",
       fmt::format(
           "The weather has one value for every {}. Its irradiance is spread over the hours by the height of the "
           "sun, and temperature and wind are held. Clouds and gusts within a day are missing, which matters "
           "for storage and for wind power.",
           format::duration(static_cast<double>(coarse.usual_seconds()) / seconds_an_hour)),
       "Use hourly weather if you can get it."});
  return hourly;
}

}  // namespace gridwright
