#pragma once

#include <vector>

#include "components/asset_type.hpp"
#include "components/grid/bill_terms.hpp"
#include "components/grid/net_metering.hpp"

namespace gridwright {

class Ledger;

/// The least that a month or a billing year costs, net of exports. A partial block leaves it out, since it is known
/// only when the period is over.
class MinimumBill {
 public:
  static Field field();

  /// `terms` may be absent.
  MinimumBill(const Record& terms, Escalation escalation, Netting netting, const ReadContext& context);

  /// Call both after all other parts of the bill.
  void build(BillTerms& bill) const;
  void account(Ledger& ledger) const;

 private:
  struct Floor {
    BillingPeriod period;
    std::string item;
    double amount = 0;
    bool counts_exports = true;   ///< Under yearly netting, they count against the year alone.
    bool carries_credit = false;  ///< Whether a credit for energy goes on to the next month's bill.
  };

  /// Returns the credit that the month carries on, given the one that it has received.
  Expression build_floor(BillTerms& bill, const Floor& floor, const Expression& received) const;
  double account_floor(Ledger& ledger, const Floor& floor, double received) const;

  Escalation escalation_;
  std::vector<BillingPeriod> months_;
  std::vector<Floor> floors_;  ///< The months come before the years, which count their top-ups.
};

}  // namespace gridwright
