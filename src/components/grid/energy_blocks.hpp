#pragma once

#include <vector>

#include "components/grid/bill_terms.hpp"
#include "components/grid/tiers.hpp"

namespace gridwright {

/// Prices in tiers on the energy of each billing period. If a tier's price varies in time, each step has the same share
/// of every tier.
class EnergyBlocks {
 public:
  static Field field();

  /// With `is_netted`, exports are taken off the energy that is counted.
  EnergyBlocks(const Record& terms, Escalation escalation, bool is_netted, const ReadContext& context);

  void build(BillTerms& bill, const Expression& bought, const Expression& sold) const;
  void account(Ledger& ledger, const Series& bought, const Series& sold) const;

 private:
  [[nodiscard]] bool is_netted() const { return meter_.basis == Meter::Basis::net_energy; }
  /// A period's tiers, each at its lowest price in that period.
  [[nodiscard]] Tiers cheapest_tiers(std::size_t period) const;
  /// The same at the mean prices of a power in a slice's steps.
  [[nodiscard]] Tiers mean_tiers(std::size_t period, const TimeSlice& slice, const Series& power) const;
  /// What a step's kWh costs above the period's mean, if the tiers are as full as this power makes them.
  [[nodiscard]] Series price_above_mean(std::size_t period, const TimeSlice& slice, const Series& power) const;

  Escalation escalation_;
  Meter meter_;
  Tiers ends_;
  std::vector<Series> prices_;      ///< Of each tier.
  std::vector<double> allowances_;  ///< For each period, the factor on the tiers' ends.
  bool varies_ = false;             ///< Whether a tier has several prices within a period.
};

}  // namespace gridwright
