#include "components/grid/bill_terms.hpp"

#include <algorithm>

namespace gridwright {

void BillTerms::per_hour(Cost part, const Expression& rate) {
  builder_.cost_per_hour(part, rate);
  rates_[part] += rate;
}

void BillTerms::for_period(Cost part, const BillingPeriod& period, const Expression& amount) {
  builder_.cost(part, amount);
  of_periods_.push_back({part, &period, amount});
}

void BillTerms::standing(double amount) {
  builder_.cost(Cost::standing, amount);
  standing_ += amount;
}

BillTerms::Sum BillTerms::within(const BillingPeriod& period, const std::vector<BillingPeriod>& months,
                                 const std::vector<Cost>& parts) const {
  const auto counts = [&](Cost part) { return std::find(parts.begin(), parts.end(), part) != parts.end(); };
  // The ledger knows each amount only by month, so the terms are split by month here too.
  const std::vector<double> standing = standing_shares(months);
  std::vector<double> shares(of_periods_.size());
  Series hours;
  Sum sum;
  for (std::size_t index = 0; index < months.size(); ++index) {
    const double weight = months[index].share_within(period);
    if (weight == 0) continue;
    hours = hours + weight * builder_.slice().hours_in(months[index]);
    if (counts(Cost::standing)) sum.rest += weight * standing[index] * standing_;
    for (std::size_t term = 0; term < shares.size(); ++term)
      shares[term] += weight * of_periods_[term].period->share_within(months[index]);
  }
  for (std::size_t term = 0; term < shares.size(); ++term) {
    if (shares[term] > 0 && counts(of_periods_[term].part)) sum.rest += shares[term] * of_periods_[term].amount;
  }
  for (const auto& [part, rate] : rates_) {
    if (counts(part)) sum.each_step += hours * rate;
  }
  return sum;
}

std::vector<double> standing_shares(const std::vector<BillingPeriod>& months) {
  double sum = 0;
  for (const BillingPeriod& month : months) sum += month.share;
  std::vector<double> shares;
  shares.reserve(months.size());
  for (const BillingPeriod& month : months) shares.push_back(month.share / sum);
  return shares;
}

}  // namespace gridwright
