#pragma once

#include <string>
#include <vector>

#include "components/asset_type.hpp"
#include "model/formulations/meter.hpp"

namespace gridwright {

/// How a demand charge measures the demand of each billing period: as the highest import, as the mean of the highest
/// on several days, or at the system's own peaks (docs/equations/tariffs.md).
class BillingDemand {
 public:
  /// The keys `interval`, `mean_of` and `coincident_with`.
  static std::vector<Field> fields();

  /// `terms` has those keys. `meter` has the names, the times that count and the billing periods.
  BillingDemand(const Record& terms, Meter meter, const ReadContext& context);

  /// Both give one entry for each billing period, as a Meter does.
  std::vector<Expression> measure(BlockBuilder& builder, const Expression& bought) const;
  [[nodiscard]] std::vector<Reading> read(const Ledger& ledger, const Series& bought) const;

 private:
  /// The demand intervals, as series of the horizon.
  struct Intervals {
    int longest = 1;  ///< In steps.
    Series position;  ///< The steps since the interval began.
    Series length = 1;
  };

  void read_interval(const Record& interval, const ReadContext& context);
  void meter_days(const TimeAxis& axis);
  void meter_system_peaks(const Series& system_load, const TimeAxis& axis);
  std::vector<Expression> means_over_horizon(BlockBuilder& builder, const Expression& power, const Series& where) const;
  /// The sum of an interval's imports so far, over its whole length. At its end that is its mean.
  Expression running_mean(BlockBuilder& builder, const Expression& bought) const;
  [[nodiscard]] Series running_mean(const Ledger& ledger, const Series& bought) const;
  [[nodiscard]] std::string interval_state() const { return meter_.state_name + "_interval"; }

  Meter meter_;
  Intervals intervals_;
  std::size_t peaks_ = 1;
  /// If the meter's periods are days: for each billing period, the indices of its days that count.
  std::vector<std::vector<std::size_t>> days_;
  std::vector<std::string> period_names_;
};

}  // namespace gridwright
