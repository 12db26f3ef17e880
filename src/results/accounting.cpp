#include "results/accounting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/indicators.hpp"
#include "results/sectors.hpp"

namespace gridwright {

void account(const System& system, Outcome& outcome) { account(system, Window(system.axis), outcome); }

void account(const System& system, const Window& window, Outcome& outcome) {
  outcome.accounts = keep_accounts(system, window, outcome.dispatch);
  sum_up(system, window.axis, outcome);
}

std::vector<Accounts> keep_accounts(const System& system, const Window& window, const Dispatch& dispatch) {
  std::vector<Accounts> all;
  for (const auto& asset : system.assets) {
    Ledger ledger(all.emplace_back(Accounts{asset->name, asset->type}), dispatch, window, system.economics);
    asset->account(ledger);
  }
  return all;
}

void sum_up(const System& system, const TimeAxis& axis, Outcome& outcome) {
  for (const Accounts& accounts : outcome.accounts)
    std::transform(outcome.costs.begin(), outcome.costs.end(), accounts.costs.begin(), outcome.costs.begin(),
                   std::plus<>());
  outcome.objective = std::accumulate(outcome.costs.begin(), outcome.costs.end(), 0.0);
  outcome.annual_cost = outcome.objective / axis.year_share();
  outcome.indicators = system_indicators(system, axis, outcome);
  for (Indicator& figure : onsite_indicators(system, axis, outcome)) outcome.indicators.push_back(std::move(figure));
  add_asset_indicators(system, axis, outcome);
}

double tolerance_of(const Outcome& outcome) {
  double turnover = 0;
  for (const Accounts& asset : outcome.accounts) {
    for (const double part : asset.costs) turnover += std::abs(part);
  }
  return 1e-6 * std::max(1.0, turnover) + outcome.round_off_cost;
}

double round_off_cost_of(const Program& program, std::span<const double> values) {
  double cost = 0;
  for (int column = 0; column < program.column_count(); ++column)
    cost += std::abs(values[column]) < 1e-6 ? std::abs(values[column] * program.columns[column].cost) : 0;
  return cost;
}

}  // namespace gridwright
