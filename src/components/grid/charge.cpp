#include "components/grid/charge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/meter.hpp"

namespace gridwright {

std::string Charge::state_name() const {
  return replace_all(lower(label_), " ", "_") + (basis_ == Dimension::energy ? "_energy" : "");
}

void Charge::add_peak_starts(std::vector<int>& starts) const {
  if (basis_ != Dimension::power) return;
  for (const BillingPeriod& period : periods_) {
    for (const int step : period.starts()) starts.push_back(step);
  }
}

void Charge::build(BlockBuilder& builder, const Expression& bought, const Escalation& escalation) const {
  Meter meter{label_, state_name(), basis_, when_};
  for (const PricedPeriod& period : periods_) meter.periods.push_back(&period);
  const auto price = [&](std::size_t period, const std::string& name, const Expression& quantity) {
    return price_in_tiers(builder, name, quantity, periods_[period].tiers);
  };
  builder.cost(category(), escalation.levelised * metered_cost(builder, meter, bought, price));
}

Expression Charge::price_in_tiers(BlockBuilder& builder, const std::string& name, const Expression& quantity,
                                  const std::vector<Tier>& tiers) {
  if (tiers.size() == 1) return tiers.front().price * quantity;
  Expression cost;
  Expression filled;
  double floor = 0;
  double dearest = -infinity;
  std::optional<Expression> unreached;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    const std::string tier = fmt::format("{}_tier{}", name, index + 1);
    const Expression part = builder.decision(tier, {.upper = tiers[index].up_to - floor});
    // A cheaper tier would be filled first, so it is closed until all below it are full.
    if (tiers[index].price < dearest) {
      unreached = builder.decision(tier + "_unreached", {.upper = 1, .integer = true});
      builder.require_once(tier + "_order", filled >= floor * (1.0 - *unreached));
    }
    if (unreached) builder.exclude(part, *unreached);
    dearest = std::max(dearest, tiers[index].price);
    floor = tiers[index].up_to;
    filled += part;
    cost += tiers[index].price * part;
  }
  builder.require_once(name + "_tiers", filled == quantity);
  return cost;
}

double Charge::measure(const BillingPeriod& period, const Series& bought, double before, const TimeSlice& slice) const {
  double peak = before;
  double energy = before;
  for (const auto& [first, end] : slice.ranges_in(period)) {
    for (int step = first; step < end; ++step) {
      const double share = when_[slice.first + step];
      if (share > 0) peak = std::max(peak, bought[step]);
      energy += slice.axis.step_hours() * slice.axis.weights()[step] * share * bought[step];
    }
  }
  return basis_ == Dimension::power ? peak : energy;
}

/// A block pays for what it adds to the energy or peak before it.
void Charge::account(Ledger& ledger, const Series& bought, const Escalation& escalation) const {
  for (const PricedPeriod& period : periods_) {
    if (ledger.slice().ranges_in(period).empty()) continue;
    const double before = ledger.initial_value(state_name(), period).value_or(0);
    const double quantity = measure(period, bought, before, ledger.slice());
    double floor = 0;
    for (std::size_t index = 0; index < period.tiers.size() && (index == 0 || quantity > floor); ++index) {
      const Tier& tier = period.tiers[index];
      const double part = std::max(0.0, std::min(quantity, tier.up_to) - std::max(floor, before));
      ledger.book({category(), tier.price * part, escalation,
                   period.tiers.size() == 1 ? label_ : fmt::format("{}, tier {}", label_, index + 1), period.name, part,
                   basis_});
      floor = tier.up_to;
    }
  }
}

}  // namespace gridwright
