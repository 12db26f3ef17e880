#include "finance/risk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace gridwright {

double expected_value(std::span<const double> amounts, std::span<const double> probabilities) {
  return std::inner_product(amounts.begin(), amounts.end(), probabilities.begin(), 0.0);
}

double conditional_value_at_risk(std::span<const double> amounts, std::span<const double> probabilities, double level) {
  if (level >= 1) return *std::max_element(amounts.begin(), amounts.end());
  // CVaR = VaR + E[(amount - VaR)+] / (1 - level)
  const double value_at_risk = quantile(amounts, probabilities, level);
  double excess = 0;
  for (std::size_t index = 0; index < amounts.size(); ++index)
    excess += probabilities[index] * std::max(0.0, amounts[index] - value_at_risk);
  return value_at_risk + excess / (1 - level);
}

double risk_adjusted(std::span<const double> costs, std::span<const double> probabilities, const RiskAversion& risk) {
  return std::lerp(expected_value(costs, probabilities), conditional_value_at_risk(costs, probabilities, risk.level),
                   risk.weight);
}

double quantile(std::span<const double> amounts, std::span<const double> probabilities, double share) {
  std::vector<std::size_t> order(amounts.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t one, std::size_t other) { return amounts[one] < amounts[other]; });
  double reached = 0;
  for (const std::size_t index : order) {
    reached += probabilities[index];
    if (reached >= share - 1e-12) return amounts[index];
  }
  return amounts[order.back()];
}

}  // namespace gridwright
