#pragma once

#include "core/weather.hpp"
#include "readers/time/timeline.hpp"

namespace gridwright {

/// Conventions of a weather service that its files do not state.
struct WeatherConventions {
  bool irradiance_lags = false;  ///< A mean irradiance stands in the row after its interval.
  double wind_height = 10;       ///< In m, where a header names none.
};

/// Finds the variables by their headers, and converts them. Throws InputError.
void read_variables(const Table& table, const Timeline& timeline, const ReadOptions& options,
                    const WeatherConventions& conventions, Weather& weather);

}  // namespace gridwright
