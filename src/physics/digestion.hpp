#pragma once

#include <optional>

#include "core/time/time_axis.hpp"

namespace gridwright {

/// The modified Gompertz curve of a batch's gas over time.
struct Gompertz {
  double peak_rate = 0;  ///< The highest rate of production, as a share of the total yield per hour.
  double lag = 0;        ///< Hours.

  /// The share of the yield that has been released by time t: exp(-exp(rate e (lag - t) + 1)).
  [[nodiscard]] double released(double hours) const;
  /// Less than 1e-13 of the yield comes later than this many hours.
  [[nodiscard]] double duration() const { return lag + 12 / peak_rate; }
};

struct Deliveries {
  Series energy;     ///< kWh of gas from a delivery in each step.
  double every = 0;  ///< Hours.
  double first = 0;  ///< Hours after the start.
};

/// The gas production in each step, in kW. Without a curve, a delivery's gas comes at once. With one, the digester is
/// at first in the periodic steady state of the first delivery.
Series gas_production(const Deliveries& deliveries, const std::optional<Gompertz>& curve, const TimeAxis& axis);

/// At most how many terms gas_production sums for deliveries that differ from the first.
double digestion_terms(const Deliveries& deliveries, const Gompertz& curve, const TimeAxis& axis);

}  // namespace gridwright
