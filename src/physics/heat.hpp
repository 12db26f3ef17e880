#pragma once

#include <vector>

#include "core/weather.hpp"

namespace gridwright {

/// The coefficient of performance: `quality` x Carnot's, kept between 1 and `highest`. Temperatures are in degrees
/// Celsius.
double heat_pump_cop(double source, double sink, double quality, double highest);

/// How many degrees the air is below `limit`. The temperature is first smoothed with the time constant `inertia`, in
/// hours.
std::vector<double> heating_degrees(const Weather& weather, double limit, double inertia);

}  // namespace gridwright
