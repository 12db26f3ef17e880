#pragma once

#include <vector>

#include "components/asset.hpp"
#include "components/grid/bill_terms.hpp"

namespace gridwright {

/// Network charges whose prices depend on the usage hours: a year's imports over their peak.
class Bands {
 public:
  static Field field();

  Bands(const Record& listed, Escalation escalation, const ReadContext& context);

  void build(BillTerms& bill, const Expression& bought) const;
  void account(Ledger& ledger, const Series& bought) const;

  void add_peak_starts(std::vector<int>& starts) const;

 private:
  struct Band {
    double from;
    double price;
    double peak_charge;
  };

  [[nodiscard]] const Band& band_at(double usage_hours) const;
  void choose(BillTerms& bill, const Expression& bought, const BillingPeriod& year) const;
  void extrapolate(BillTerms& bill, const Expression& bought, const BillingPeriod& year) const;

  Escalation escalation_;
  std::vector<Band> bands_;
  std::vector<BillingPeriod> years_;  ///< Empty if there are no bands.
};

/// The imports of a year over their peak. Several billing years count with the mean of their peaks.
std::optional<double> usage_hours(const TimeSlice& slice, const Series& bought);

}  // namespace gridwright
