#pragma once

#include <optional>
#include <string>
#include <vector>

#include "finance/trend.hpp"

namespace gridwright {

/// How a running price moves over the project's years.
struct Escalation {
  Trend trend;
  double levelised = 1;  ///< The steady multiple of the first year's price that has the same present value.
};

struct Economics {
  std::string currency = "EUR";
  double discount_rate = 0;
  std::optional<double> project_years;
  double carbon_price = 0;
  Escalation carbon_escalation;
  bool salvage = true;
  double start_year = 0;                  ///< The calendar year of the project's first.
  std::optional<double> shortfall_price;  ///< Set by a study that lets any demand go unserved, per kWh.
};

/// The shortest life that an investment can have, in years.
inline constexpr double shortest_life = 0.01;

/// Something that is bought, and bought again whenever it wears out.
struct Outlay {
  double price = 0;
  double life = 1;
  std::optional<double> age;  ///< Set if the first one is there already.
  Learning learning;
};

struct Payment {
  enum class Purpose { investment, replacement, salvage };
  Purpose purpose;
  double time;  ///< Years from the project's start.
  double amount;
};

/// The equal yearly payment that repays 1 over `years`: r / (1 - (1 + r)^-n), and 1 / n at rate 0.
double capital_recovery_factor(double rate, double years);
/// What is due at the end of `year` (from 1) for a cost of 1 a year. Less than 1 only in a last, broken year.
double year_weight(int year, double years, double rate);
/// The purchases before the end of `years`, and as a negative amount the linear salvage of the last one.
std::vector<Payment> payments(const Outlay& outlay, const Economics& economics, double years);
/// The equal yearly cost of an outlay: over the project, or without `project_years` over its own life.
double annuity(const Outlay& outlay, const Economics& economics);
/// Needs `project_years`.
Escalation levelise(const Trend& trend, const Economics& economics);

}  // namespace gridwright
