#pragma once

#include <map>
#include <vector>

#include "model/block_builder.hpp"

namespace gridwright {

/// Declares the levelised costs of one grid's bill, and keeps them so that a minimum bill can add them up by month.
class BillTerms {
 public:
  explicit BillTerms(BlockBuilder& builder) : builder_(builder) {}

  [[nodiscard]] BlockBuilder& builder() const { return builder_; }

  void per_hour(Cost part, const Expression& rate);
  /// The block's whole cost for a billing period, which has to outlive this.
  void for_period(Cost part, const BillingPeriod& period, const Expression& amount);
  /// The block's cost of a charge that is the same in every whole month.
  void standing(double amount);

  /// A sum of terms: that of `each_step` over the block's steps, plus `rest`.
  struct Sum {
    Expression each_step;
    Expression rest;
  };
  /// What the `parts` of the bill have in a period. `months` are the horizon's calendar months.
  [[nodiscard]] Sum within(const BillingPeriod& period, const std::vector<BillingPeriod>& months,
                           const std::vector<Cost>& parts) const;

 private:
  struct PeriodCost {
    Cost part;
    const BillingPeriod* period;
    Expression amount;
  };

  BlockBuilder& builder_;
  std::map<Cost, Expression> rates_;
  std::vector<PeriodCost> of_periods_;
  double standing_ = 0;
};

/// The share of a standing charge that falls to each of the horizon's calendar months.
std::vector<double> standing_shares(const std::vector<BillingPeriod>& months);

}  // namespace gridwright
