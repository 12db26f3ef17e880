#pragma once

#include <span>

/// Measures of an uncertain amount. It takes each of `amounts` with the probability beside it, and those add up to 1.
namespace gridwright {

/// How much the worst cases count in a decision.
struct RiskAversion {
  double weight = 0;
  double level = 0.9;
};

double expected_value(std::span<const double> amounts, std::span<const double> probabilities);
/// The conditional value at risk: the mean of the highest (1 - level) of the probability. At 1 it is the highest
/// amount.
double conditional_value_at_risk(std::span<const double> amounts, std::span<const double> probabilities, double level);
/// (1 - weight) x the expected value + weight x CVaR.
double risk_adjusted(std::span<const double> costs, std::span<const double> probabilities, const RiskAversion& risk);
/// The lowest amount that is not exceeded with at least this probability.
double quantile(std::span<const double> amounts, std::span<const double> probabilities, double share);

}  // namespace gridwright
