#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"
#include "model/window.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// A price in tiers on the energy or the peak of each billing period.
class Charge {
 public:
  /// The keys `peak_charge`, `peak_period`, `demand_charges` and `blocks`.
  static std::vector<Field> fields();
  static std::vector<Charge> read_all(const Record& terms, const ReadContext& context);

  /// Returns its cost over the horizon.
  Expression build(Model& model, const Expression& bought) const;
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

  /// The name under which the energy or peak so far is carried.
  [[nodiscard]] std::string state_name() const;
  /// Its energy or peak, with `bought` after `before`.
  [[nodiscard]] double measure(const BillingPeriod& period, const Series& bought, double before,
                               const Window& window) const;
  /// Each chosen stretch counts in the billing periods of those that it stands for.
  Expression build_sampled(Model& model, const Expression& bought) const;
  void cover_peaks(Model& model, const Expression& bought, const std::vector<const PricedPeriod*>& periods,
                   const std::vector<Expression>& peaks) const;
  static Expression price_in_tiers(Model& model, const std::string& name, const Expression& quantity,
                                   const std::vector<Tier>& tiers);

  std::string label_;
  Dimension basis_;  ///< Energy, or power for a peak.
  Series when_ = 1;
  std::vector<PricedPeriod> periods_;
};

}  // namespace gridwright
