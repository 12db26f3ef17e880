#pragma once

#include <set>
#include <vector>

#include "components/asset_type.hpp"
#include "components/grid/bill_terms.hpp"

namespace gridwright {

enum class Netting { none, month, rollover, year };

/// Decides which exports are credited at the import price (docs/equations/tariffs.md). `premium` is what a credited kWh
/// earns beyond the export price, in the block's steps. A partial block expects that there will be enough imports.
class NetMetering {
 public:
  static Field field();

  /// `netting` is the entry of that key.
  NetMetering(const Record& netting, const ReadContext& context);

  [[nodiscard]] bool applies() const { return !periods_.empty(); }
  [[nodiscard]] Netting kind() const { return kind_; }

  /// Declares what the credited exports earn beyond the export price.
  void build(BillTerms& bill, const Expression& bought, const Expression& sold, const Series& premium) const;
  /// The part of `sold` that is credited.
  [[nodiscard]] Series credited(const TimeSlice& slice, const Series& bought, const Series& sold,
                                const Series& premium) const;

 private:
  /// Returns the credited energy of a period. `levels` are the values of the premium in it.
  static Expression credit_by_level(BillTerms& bill, const BillingPeriod& period, const Expression& sold,
                                    const Series& premium, const std::set<double>& levels);

  std::vector<BillingPeriod> periods_;
  /// For each period, the first one whose exports can be set against its imports.
  std::vector<std::size_t> earliest_;
  Netting kind_ = Netting::none;
};

}  // namespace gridwright
