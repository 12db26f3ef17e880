#include "physics/digestion.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace gridwright {

double Gompertz::released(double hours) const {
  return std::exp(-std::exp(peak_rate * std::numbers::e * (lag - hours) + 1));
}

Series gas_production(const Deliveries& deliveries, const std::optional<Gompertz>& curve, const TimeAxis& axis) {
  // The cumulative gas up to a time, in deliveries, from an arbitrary origin. Within a cycle it depends only on the
  // phase.
  std::map<long, double> by_phase;
  const auto produced = [&](double hours) {
    const double cycles = (hours - deliveries.first) / deliveries.every;
    if (!curve) return std::max(0.0, std::ceil(cycles - 1e-9));
    const double whole = std::floor(cycles);
    const double phase = (cycles - whole) * deliveries.every;
    const auto [known, is_new] = by_phase.emplace(std::lround(phase * seconds_an_hour), 0);
    const double at_start = curve->released(0);
    const double until = curve->lag + 12 / curve->peak_rate;  // less than 1e-13 of the yield comes later
    for (int earlier = 0; is_new && earlier * deliveries.every < until; ++earlier) {
      known->second +=
          (curve->released(earlier * deliveries.every + phase) - curve->released(earlier * deliveries.every)) /
          (1 - at_start);
    }
    return whole + known->second;
  };
  const double step = axis.step_hours();
  return Series::generate(axis.steps(), [&](int index) {
    return deliveries.energy * std::max(0.0, produced((index + 1) * step) - produced(index * step)) / step;
  });
}

}  // namespace gridwright
