#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"
#include "model/blocks/time_slice.hpp"
#include "model/data/cost.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// A price in tiers on the energy or the peak of each billing period.
class Charge {
 public:
  /// The keys `peak_charge`, `peak_period`, `demand_charges` and `blocks`.
  static std::vector<Field> fields();
  static std::vector<Charge> read_all(const Record& terms, const ReadContext& context);

  void build(BlockBuilder& builder, const Expression& bought, const Escalation& escalation) const;
  void account(Ledger& ledger, const Series& bought, const Escalation& escalation) const;

  void add_peak_starts(std::vector<int>& starts) const;

 private:
  struct Tier {
    double up_to;
    double price;
  };
  struct PricedPeriod : BillingPeriod {
    std::vector<Tier> tiers;
  };

  /// `terms` has a price or tiers; `period` is the entry that says "year", "month" or a number of months.
  Charge(std::string label, Dimension basis, const Record& terms, const Record& period, const ReadContext& context);
  [[nodiscard]] std::vector<Tier> read_tiers(const Record& terms, int months, Diagnostics& diagnostics) const;
  void add_months(const std::vector<Tier>& tiers, int span, bool per_day, const Place& place,
                  const ReadContext& context);
  void add_period(BillingPeriod period, std::vector<Tier> tiers, double allowance, double weight);

  [[nodiscard]] Cost category() const { return basis_ == Dimension::power ? Cost::peaks : Cost::imports; }
  /// The name under which the energy or peak so far is carried.
  [[nodiscard]] std::string state_name() const;
  /// The energy or peak of a period, once `bought` is added to what was measured `before`.
  [[nodiscard]] double measure(const BillingPeriod& period, const Series& bought, double before,
                               const TimeSlice& slice) const;
  static Expression price_in_tiers(BlockBuilder& builder, const std::string& name, const Expression& quantity,
                                   const std::vector<Tier>& tiers);

  std::string label_;
  Dimension basis_;  ///< Energy, or power for a peak.
  Series when_ = 1;
  std::vector<PricedPeriod> periods_;
};

}  // namespace gridwright
