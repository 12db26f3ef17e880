#pragma once

#include <vector>

#include "components/asset.hpp"
#include "model/window.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// Network charges whose prices depend on the usage hours: a year's imports over their peak.
class Bands {
 public:
  static Field field();

  Bands(const Record& listed, const ReadContext& context);

  /// Returns their cost over the horizon.
  Expression build(Model& model, const Expression& bought) const;
  void account(Ledger& ledger, const Series& bought, const Escalation& escalation) const;

  void add_peak_starts(std::vector<int>& starts) const;

 private:
  struct Band {
    double from;
    double price;
    double peak_charge;
  };

  [[nodiscard]] const Band& band_at(double usage_hours) const;
  /// These two return the cost of one billing year.
  Expression choose(Model& model, const Expression& bought, const BillingPeriod& year) const;
  /// A window cannot choose the band, so it expects the one that the usage so far points to.
  Expression expect(Model& model, const Expression& bought, const BillingPeriod& year) const;

  std::vector<Band> bands_;
  std::vector<BillingPeriod> years_;  ///< Empty if there are no bands.
};

/// The imports of a year over their peak. Several billing years count with the mean of their peaks.
std::optional<double> usage_hours(const Window& window, const Series& bought);

}  // namespace gridwright
