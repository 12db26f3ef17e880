#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/time/samples.hpp"

namespace gridwright {

struct Site {
  double latitude = 0;   ///< Degrees north.
  double longitude = 0;  ///< Degrees east.
};

/// Weather at its own resolution. Each variable has a value for each interval, or is empty. NaN marks a gap.
struct Weather {
  using Values = std::vector<double>;

  std::string format;
  std::optional<Site> site;
  double elevation = 0;  ///< m
  Samples timeline;      ///< Its values are unused.
  /// The moment that an irradiance value refers to, in seconds from the start of its interval. By default the value is
  /// the interval's mean, and is taken to hold at the middle.
  std::optional<double> sun_offset;

  Values global;  ///< On the horizontal, W/m2.
  Values beam_normal;
  Values beam_horizontal;
  Values diffuse;
  Values in_plane;                       ///< Already on the modules' plane.
  Values temperature;                    ///< Of the air, degrees Celsius.
  Values pressure;                       ///< Pa
  std::map<double, Values> wind_speeds;  ///< m/s, by height in m.

  Placement placement;
  std::vector<Problem> notes;

  [[nodiscard]] std::size_t size() const { return timeline.size(); }
  [[nodiscard]] double sun_instant(std::size_t index) const {
    return static_cast<double>(timeline.edges[index]) +
           sun_offset.value_or(static_cast<double>(timeline.seconds(index)) / 2);
  }
  /// The measured wind speed nearest to a height; null if there is none.
  [[nodiscard]] const std::pair<const double, Values>* wind_near(double height) const;
  /// All variables that are present, with their names.
  std::vector<std::pair<std::string, Values*>> variables();
  [[nodiscard]] Samples samples_of(Values values) const;
  /// Throws InputError.
  [[nodiscard]] Series lay(Values values, const TimeAxis& axis) const {
    return lay_on_axis(samples_of(std::move(values)), axis, placement);
  }
};

/// A turbine's power in kW at rising wind speeds in m/s.
struct PowerCurve {
  std::vector<double> speeds;
  std::vector<double> powers;
};

}  // namespace gridwright
