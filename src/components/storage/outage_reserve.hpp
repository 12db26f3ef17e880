#pragma once

#include <optional>

#include "components/asset_type.hpp"

namespace gridwright {

/// A storage's lowest level over time, as a share of its size. What lies between `outage_min_level` and `min_level` is
/// kept for outages (docs/equations/resilience.md).
class OutageReserve {
 public:
  /// `refill_rate` is the share of its size that the storage can gain in an hour, if that is known.
  OutageReserve(const Record& storage, std::optional<double> refill_rate, const ReadContext& context);

  /// Absent if `min_level` holds in an outage too.
  [[nodiscard]] std::optional<double> lowest_in_outage() const { return in_outage_; }
  /// At the end of each step.
  [[nodiscard]] Series lowest() const;
  /// A rule does not look ahead, so its bound rises after an outage, just early enough to be followed at this rate.
  [[nodiscard]] Series lowest_under_a_rule(double refill_rate) const;

 private:
  Series usual_;
  std::optional<double> in_outage_;
  Series hours_left_;  ///< Until `min_level` holds again. It is infinite in an outage.
};

}  // namespace gridwright
