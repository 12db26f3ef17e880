#pragma once

#include <optional>
#include <span>

/// Measures of a cash flow. Amount 0 is due at the project's start, and amount n at the end of year n.
namespace gridwright {

double present_value(std::span<const double> amounts, double rate);
/// The internal rate of return (IRR) nearest to zero; absent if there is none.
std::optional<double> internal_rate(std::span<const double> savings);
/// The discounted payback time: the years after which the running sum stays at or above zero. Each year's amount is
/// spread evenly over that year.
std::optional<double> payback(std::span<const double> savings, double rate);

/// A technology's costs per kW, and how it runs.
struct Technology {
  double capex = 0;
  double opex = 0;
  double life = 1;
  double discount_rate = 0;
  double full_load_hours = 1;
  double cost = 0;       ///< Per kWh of output.
  double fuel = 0;       ///< Per kWh of input.
  double emissions = 0;  ///< Per kWh of input.
  double carbon_price = 0;
  double efficiency = 1;

  [[nodiscard]] double annuity() const;
  /// annuity / hours + cost + (fuel + carbon price x emissions) / efficiency
  [[nodiscard]] double levelised_cost() const;
};

}  // namespace gridwright
