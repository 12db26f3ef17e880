#pragma once

#include <optional>

#include "core/time/time_axis.hpp"

namespace gridwright {

/// The modified Gompertz curve of a batch's gas over time.
struct Gompertz {
  double peak_rate = 0;  ///< The steepest rise, as a share of the whole yield an hour.
  double lag = 0;        ///< Hours.

  /// exp(-exp(rate e (lag - t) + 1)), which reaches 1.
  [[nodiscard]] double released(double hours) const;
};

struct Deliveries {
  double energy = 0;  ///< kWh of gas from each.
  double every = 0;   ///< Hours.
  double first = 0;   ///< Hours after the start.
};

/// The gas in each step, kW. Without a curve a delivery's gas comes at once. With one, the digester has been fed for
/// ever.
Series gas_production(const Deliveries& deliveries, const std::optional<Gompertz>& curve, const TimeAxis& axis);

}  // namespace gridwright
