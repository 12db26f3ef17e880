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
};

struct Deliveries {
  double energy = 0;  ///< kWh of gas from each delivery.
  double every = 0;   ///< Hours.
  double first = 0;   ///< Hours after the start.
};

/// The gas production in each step, in kW. Without a curve, a delivery's gas comes at once. With one, the digester is
/// in its periodic steady state.
Series gas_production(const Deliveries& deliveries, const std::optional<Gompertz>& curve, const TimeAxis& axis);

}  // namespace gridwright
