#include "finance/appraisal.hpp"

#include <cmath>

#include "finance/annuity.hpp"

namespace gridwright {

double present_value(std::span<const double> amounts, double rate) {
  double value = 0;
  for (auto amount = amounts.rbegin(); amount != amounts.rend(); ++amount) value = *amount + value / (1 + rate);
  return value;
}

std::optional<double> internal_rate(std::span<const double> savings) {
  // Replacements can give several roots, so the search moves outwards from zero on both sides, in log(1 + rate).
  constexpr double stride = 0.005;
  constexpr int most_strides = 1800;
  const auto sign_at = [&](double growth) { return present_value(savings, std::expm1(growth)) > 0; };
  std::optional<double> nearest;
  for (const double direction : {stride, -stride}) {
    int strides = 1;
    while (strides <= most_strides && sign_at(strides * direction) == sign_at(0)) ++strides;
    if (strides > most_strides) continue;
    double inner = (strides - 1) * direction;
    double outer = strides * direction;
    for (int round = 0; round < 50; ++round) {
      const double middle = (inner + outer) / 2;
      (sign_at(middle) == sign_at(0) ? inner : outer) = middle;
    }
    if (!nearest || std::abs(std::expm1(inner)) < std::abs(*nearest)) nearest = std::expm1(inner);
  }
  return nearest;
}

std::optional<double> payback(std::span<const double> savings, double rate) {
  double sum = 0;
  double years = 0;
  for (int year = 0; year < std::ssize(savings); ++year) {
    const double amount = savings[year] * std::pow(1 + rate, -year);
    if (sum < 0 && sum + amount >= 0) years = year - 1 - sum / amount;
    sum += amount;
  }
  return sum >= 0 ? std::optional(years) : std::nullopt;
}

double Technology::annuity() const { return capex * capital_recovery_factor(discount_rate, life) + opex; }

double Technology::levelised_cost() const {
  return annuity() / full_load_hours + cost + (fuel + carbon_price * emissions) / efficiency;
}

}  // namespace gridwright
