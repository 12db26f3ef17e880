#include "results/round_off.hpp"

#include <algorithm>
#include <cmath>

#include "program/cancellation.hpp"
#include "solve/solution.hpp"

namespace gridwright {
namespace {

/// The round-off in a sum of solved values, relative to the size of its terms.
constexpr double relative_round_off = 1e-9;

void zero_below(double least, double& value) { value = std::abs(value) < least ? 0 : value; }

/// The sums of the absolute amounts of an outcome, for a year.
struct Turnover {
  double money = 0;
  double energy = 0;
  double mass = 0;

  Turnover(const TimeAxis& axis, const Outcome& outcome) {
    for (const Accounts& asset : outcome.accounts) {
      for (const double cost : asset.costs) money += std::abs(cost) / axis.year_share();
      for (const Accounts::Amount& amount : asset.amounts)
        (amount.total == EnergyTotal::emissions ? mass : energy) += std::abs(amount.value) / axis.year_share();
    }
  }

  /// The least value in this unit that is more than round-off.
  [[nodiscard]] double resolution(const std::string& unit) const {
    if (unit == "¤" || unit == "¤/a") return relative_round_off * money;
    if (unit == "kWh/a") return relative_round_off * energy;
    if (unit == "kg/a" || unit == "kg") return relative_round_off * mass;
    // A peak is a value of the dispatch, which has no round-off left. All other figures are ratios.
    return unit == "kW" ? 0 : linear_gap;
  }
};

/// Sets costs below `least` to 0. They are so small that the parts still add up to the objective in all printed digits.
void remove_from_costs(double least, Outcome& outcome) {
  for (double& part : outcome.costs) zero_below(least, part);
  for (Accounts& asset : outcome.accounts) {
    for (double& part : asset.costs) zero_below(least, part);
  }
  zero_below(least, outcome.objective);
  if (outcome.objective == 0) outcome.annual_cost = 0;
  if (outcome.bound) zero_below(least, *outcome.bound);
  if (!outcome.trading) return;
  for (Trading::Round& round : outcome.trading->rounds) {
    zero_below(least, round.profit);
    zero_below(least, round.settlement);
  }
  for (auto& [name, profit] : outcome.trading->asset_profits) zero_below(least, profit);
  for (Trading::Revenue& revenue : outcome.trading->revenues) {
    zero_below(least, revenue.total);
    for (auto& [month, amount] : revenue.by_month) zero_below(least, amount);
    for (auto& [asset, amount] : revenue.by_asset) zero_below(least, amount);
  }
}

}  // namespace

double difference(double one, double other) { return cancelling_sum(one, -other); }

std::optional<double> share_of(double part, double whole, double highest) {
  const std::optional<double> share = ratio(part, whole);
  if (!share) return std::nullopt;
  if (*share < linear_gap) return 0;
  return difference(*share, 1) == 0 ? 1 : std::min(*share, highest);
}

void remove_round_off(const TimeAxis& axis, Outcome& outcome) {
  const Turnover turnover(axis, outcome);
  Breakdown& breakdown = outcome.breakdown;
  for (std::vector<Outcome>* parts : {&breakdown.blocks, &breakdown.stages, &breakdown.scenarios}) {
    for (Outcome& part : *parts) remove_round_off(axis, part);
  }
  const auto remove_from = [&](std::vector<Indicator>& indicators) {
    for (Indicator& indicator : indicators) {
      if (indicator.value) zero_below(turnover.resolution(indicator.unit), *indicator.value);
    }
  };
  remove_from(outcome.indicators);
  remove_from(breakdown.risk);
  for (Accounts& asset : outcome.accounts) remove_from(asset.indicators);
  for (MemberBill& member : outcome.bills) remove_from(member.figures);
  if (outcome.finance) remove_from(outcome.finance->indicators);
  for (LimitState& limit : outcome.limits) {
    if (limit.value) zero_below(turnover.resolution(limit.unit), *limit.value);
    zero_below(turnover.resolution(shadow_price_unit(limit)), limit.shadow_price);
  }
  remove_from_costs(1e-12 * turnover.money * axis.year_share(), outcome);
}

}  // namespace gridwright
