#pragma once

#include <optional>
#include <string>
#include <vector>

#include "finance/trend.hpp"

namespace gridwright {

/// How an operating price changes over the project's years.
struct Escalation {
  Trend trend;
  double levelised = 1;  ///< The constant multiple of the first year's price that has the same present value.
};

/// The calendar years that one stage of a pathway stands for.
struct Stage {
  int year = 0;
  int end = 0;  ///< The first year that is not counted.

  [[nodiscard]] int years() const { return end - year; }
  bool operator==(const Stage&) const = default;
};

/// An annuity loan at a nominal rate.
struct Loan {
  double share = 0;  ///< Of the first investment after grants.
  double rate = 0;
  int years = 1;
};

struct Economics {
  std::string currency = "EUR";
  double discount_rate = 0;
  std::optional<double> project_years;
  double carbon_price = 0;
  Escalation carbon_escalation;
  bool salvage = true;
  double start_year = 0;                  ///< The calendar year in which the project starts.
  std::optional<double> shortfall_price;  ///< The price of a kWh of unserved demand, if a study allows that everywhere.
  bool rides_through_outages = true;      ///< If false, critical demand that has no price may go unserved in an outage.
  std::optional<Stage> stage;  ///< Set in a pathway, whose years are then `project_years` from `start_year` on.
  double inflation = 0;
  double tax_rate = 0;
  std::optional<Loan> loan;
  std::optional<double> appraisal_rate;
  bool sizes_without_trade = false;  ///< Whether sizes are chosen without regard to what is bought and sold.

  /// What is left of a running cost or a revenue after tax.
  [[nodiscard]] double after_tax() const { return 1 - tax_rate; }
  [[nodiscard]] double rate_of_appraisal() const { return appraisal_rate.value_or(discount_rate); }
};

/// The shortest life that an investment can have, in years.
inline constexpr double shortest_life = 0.01;

/// How a purchase is subsidised and written off. The first three are shares.
struct TaxTerms {
  double grant = 0;
  double credit = 0;
  double bonus = 0;
  std::optional<double> straight_line_years;  ///< By default its life.
  std::vector<double> schedule;               ///< Each year's share. If it is given, it replaces the straight line.

  bool operator==(const TaxTerms&) const = default;
};

/// Something that is bought, and bought again whenever it wears out.
struct Outlay {
  double price = 0;
  double life = 1;
  std::optional<double> age;  ///< Set if the first unit exists already at the project's start.
  Learning learning;
  TaxTerms terms;
};

struct Payment {
  enum class Purpose { investment, replacement, salvage, grant, tax_credit, depreciation };
  Purpose purpose;
  double time;  ///< Years from the project's start.
  double amount;
};

/// The equal yearly payment that repays 1 over `years`: r / (1 - (1 + r)^-n), and 1 / n at rate 0.
double capital_recovery_factor(double rate, double years);
/// What is due at the end of `year` (from 1) for a cost of 1 a year. It is below 1 only in a partial last year.
double year_weight(int year, double years, double rate);
/// The purchases within `years`, and the linear salvage value of the last one as a negative amount.
std::vector<Payment> payments(const Outlay& outlay, const Economics& economics, double years);
/// The present value of 1 a year over a stage's years, at the project's start.
double stage_weight(const Stage& stage, const Economics& economics);
/// Over the stage if there is one, and otherwise over `project_years`, which the economics must then have.
Escalation levelise(const Trend& trend, const Economics& economics);

}  // namespace gridwright
