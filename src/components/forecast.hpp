#pragma once

#include <cstdint>
#include <optional>

#include "components/asset.hpp"

namespace gridwright {

/// A series that a plan may know only by a forecast.
class Forecast {
 public:
  /// The key `forecast`, for a series of this measure: a power, a share, a price or a flow of water.
  static Field field(const Measure& measure, std::string_view meaning);

  /// `terms` is the entry `forecast`, which may be absent. Seeded errors stay at or below `ceiling`.
  Forecast(const Record& terms, Series actual, const ReadContext& context, double ceiling = infinity);

  [[nodiscard]] const Series& actual() const { return actual_; }
  /// The series in a block's steps. If the block uses forecasts, this is what is expected when the block begins.
  [[nodiscard]] Series seen(const BlockBuilder& builder) const;

 private:
  Series actual_;
  double ceiling_;
  std::optional<Series> given_;
  int lag_ = 0;        ///< In steps.
  double spread_ = 0;  ///< Of the relative error that one more step of lead adds.
  std::uint64_t seed_ = 0;
};

}  // namespace gridwright
