#pragma once

#include <optional>
#include <string>
#include <vector>

#include "components/grid/bill_terms.hpp"
#include "components/grid/billing_demand.hpp"
#include "components/grid/tiers.hpp"

namespace gridwright {

/// A price in tiers on the demand of each billing period, which a ratchet may raise to a share of earlier ones.
class DemandCharge {
 public:
  /// The keys `peak_charge`, `peak_period` and `demand_charges`.
  static std::vector<Field> fields();
  /// Writes an import's `peak_charge` as an entry of `demand_charges`.
  static Record from_peak_charge(const Record& import);

  DemandCharge(const Record& terms, Escalation escalation, const ReadContext& context);

  void build(BillTerms& bill, const Expression& bought) const;
  void account(Ledger& ledger, const Series& bought) const;

  void add_peak_starts(std::vector<int>& starts) const;

 private:
  /// An earlier period whose demand sets a floor.
  struct Floor {
    std::size_t period;
    double share;
  };
  struct Billed {
    std::size_t period;
    Tiers tiers;
    std::vector<Floor> floors;
  };

  void set_periods(const Record& terms, int months, const ReadContext& context);
  /// Adds the months before the horizon. Returns the floors of each period.
  std::vector<std::vector<Floor>> look_back(const Record& ratchet, int span, const TimeAxis& axis);

  Escalation escalation_;
  Meter meter_;
  std::vector<Billed> billed_;
  std::optional<BillingDemand> demand_;   ///< Absent if the charge is 0.
  std::optional<BillingDemand> ratchet_;  ///< Set if the ratchet looks at other times than the charge does.
};

}  // namespace gridwright
