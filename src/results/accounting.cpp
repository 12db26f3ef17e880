#include "results/accounting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/indicators.hpp"
#include "results/round_off.hpp"
#include "results/sectors.hpp"

namespace gridwright {

void account(const EnergySystem& system, Outcome& outcome) { account(system, Block{TimeSlice(system.axis)}, outcome); }

void account(const EnergySystem& system, const Block& block, Outcome& outcome) {
  outcome.accounts = keep_accounts(system, block, outcome.dispatch);
  sum_up(system, block.axis(), outcome);
}

std::vector<Accounts> keep_accounts(const EnergySystem& system, const Block& block, const Dispatch& dispatch) {
  std::vector<Accounts> all;
  for (const auto& asset : system.assets) {
    Ledger ledger(all.emplace_back(Accounts{asset->name, asset->type}), dispatch, block, system.economics);
    asset->account(ledger);
  }
  return all;
}

void sum_up(const EnergySystem& system, const TimeAxis& axis, Outcome& outcome) {
  for (const Accounts& accounts : outcome.accounts)
    std::transform(outcome.costs.begin(), outcome.costs.end(), accounts.costs.begin(), outcome.costs.begin(),
                   std::plus<>());
  outcome.objective = std::accumulate(outcome.costs.begin(), outcome.costs.end(), 0.0);
  outcome.annual_cost = outcome.objective / axis.year_share();
  outcome.indicators = system_indicators(system, axis, outcome);
  for (Indicator& figure : onsite_indicators(system, axis, outcome)) outcome.indicators.push_back(std::move(figure));
  add_asset_indicators(system, axis, outcome);
}

double cost_without_trade(const EnergySystem& system, const Outcome& outcome) {
  double trade = 0;
  for (std::size_t part = 0; part < outcome.costs.size(); ++part)
    trade += is_trade(static_cast<Cost>(part)) ? outcome.costs[part] : 0;
  return difference(outcome.objective, system.economics.after_tax() * trade);
}

double tolerance_of(const Outcome& outcome) {
  double turnover = 0;
  for (const Accounts& asset : outcome.accounts) {
    for (const double part : asset.costs) turnover += std::abs(part);
  }
  return 1e-6 * std::max(1.0, turnover) + outcome.round_off_cost;
}

}  // namespace gridwright
