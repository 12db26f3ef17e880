#include "physics/digestion.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace gridwright {
namespace {

int step_of(double hours, const TimeAxis& axis) {
  return static_cast<int>(std::min<double>(axis.steps(), std::floor(hours / axis.step_hours() + 1e-9)));
}

/// The gas from what each delivery brings more than `usual`, in kW. Digestion is linear in the mass, so it adds up.
Series gas_beyond(double usual, const Deliveries& deliveries, const Gompertz& curve, const TimeAxis& axis) {
  if (deliveries.energy.is(usual)) return 0;
  const double step = axis.step_hours();
  const double at_start = curve.released(0);
  std::vector<double> gas(axis.steps());
  for (int count = 0; step_of(deliveries.first + count * deliveries.every, axis) < axis.steps(); ++count) {
    const double time = deliveries.first + count * deliveries.every;
    const double extra = deliveries.energy[step_of(time, axis)] - usual;
    double so_far = at_start;
    for (int index = step_of(time, axis); extra != 0 && index < axis.steps() && index * step - time < curve.duration();
         ++index) {
      const double released = curve.released((index + 1) * step - time);
      gas[index] += extra * (released - so_far) / (1 - at_start) / step;
      so_far = released;
    }
  }
  return Series(std::move(gas));
}

}  // namespace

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
    for (int earlier = 0; is_new && earlier * deliveries.every < curve->duration(); ++earlier) {
      known->second +=
          (curve->released(earlier * deliveries.every + phase) - curve->released(earlier * deliveries.every)) /
          (1 - at_start);
    }
    return whole + known->second;
  };
  const double step = axis.step_hours();
  const Series digested = Series::generate(axis.steps(), [&](int index) {
    return std::max(0.0, produced((index + 1) * step) - produced(index * step)) / step;
  });
  if (!curve) return deliveries.energy * digested;
  const double first = deliveries.energy[std::min(axis.steps() - 1, step_of(deliveries.first, axis))];
  return maximum(first * digested + gas_beyond(first, deliveries, *curve, axis), 0);
}

double digestion_terms(const Deliveries& deliveries, const Gompertz& curve, const TimeAxis& axis) {
  if (deliveries.energy.is(deliveries.energy[0])) return 0;
  return axis.steps() * std::min(curve.duration(), axis.steps() * axis.step_hours()) / deliveries.every;
}

}  // namespace gridwright
