#include "results/statement.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "results/round_off.hpp"

namespace gridwright {
namespace {

using Amounts = std::vector<double>;

Amounts sum_of(std::initializer_list<const Amounts*> lines) {
  Amounts sum((*lines.begin())->size());
  for (const Amounts* line : lines) {
    for (std::size_t year = 0; year < sum.size(); ++year) sum[year] = difference(sum[year], -(*line)[year]);
  }
  return sum;
}

Amounts scaled(double factor, Amounts amounts) {
  for (double& amount : amounts) amount = factor * amount + 0.0;
  return amounts;
}

/// An annuity loan as the borrower sees it: what is drawn is positive, and what is paid is negative.
struct LoanSchedule {
  Amounts drawn, interest, repayment, balance;
  double instalment = 0;
  std::size_t years = 0;

  /// What is still owed in the last of the `entries` is repaid then.
  LoanSchedule(const Loan& loan, double investment, std::size_t entries)
      : drawn(entries), interest(entries), repayment(entries), balance(entries) {
    if (!(loan.share * investment > 0)) return;
    balance[0] = drawn[0] = loan.share * investment;
    instalment = drawn[0] * capital_recovery_factor(loan.rate, loan.years);
    years = std::min<std::size_t>(loan.years, entries - 1);
    for (std::size_t year = 1; year <= years; ++year) {
      interest[year] = -loan.rate * balance[year - 1];
      repayment[year] = year == years ? -balance[year - 1] : -instalment - interest[year];
      balance[year] = balance[year - 1] + repayment[year];
    }
  }
};

}  // namespace

const Statement::Line& Statement::line(std::string_view name) const {
  const auto found = std::find_if(lines.begin(), lines.end(), [&](const Line& each) { return each.name == name; });
  if (found == lines.end()) throw std::logic_error("The statement has no line " + std::string(name) + ".");
  return *found;
}

Statement statement_of(const CashFlow& own, const CashFlow& reference, const Economics& economics) {
  const auto gain = [&](const Amounts& paid, const Amounts& paid_otherwise) {
    Amounts amounts(paid.size());
    for (std::size_t year = 0; year < paid.size(); ++year) {
      amounts[year] = difference(paid_otherwise.empty() ? 0 : paid_otherwise[year], paid[year]) *
                      std::pow(1 + economics.inflation, year);
    }
    return amounts;
  };
  const auto part = [&](CashFlow::Part which) { return gain(own.parts[which], reference.parts[which]); };
  const Amounts revenue = part(CashFlow::revenue);
  const Amounts savings = gain(own.bills, reference.bills);
  const Amounts incentives = part(CashFlow::production_incentives);
  const Amounts operation = part(CashFlow::operation);
  const Amounts bills = scaled(-1, savings);
  const Amounts upkeep = sum_of({&operation, &bills});
  const Amounts profit = sum_of({&revenue, &savings, &incentives, &upkeep});

  const Amounts investment = part(CashFlow::investment);
  const Amounts grants = part(CashFlow::grants);
  const Amounts replacement = part(CashFlow::replacement);
  const Amounts salvage = part(CashFlow::salvage);
  const Amounts credits = part(CashFlow::tax_credits);
  const Amounts depreciation = gain(own.depreciation, reference.depreciation);
  const LoanSchedule loan(economics.loan.value_or(Loan()),
                          own.parts[CashFlow::investment][0] + own.parts[CashFlow::grants][0], own.total.size());
  const Amounts taxable = sum_of({&profit, &salvage, &depreciation, &loan.interest});
  const Amounts tax = scaled(-economics.tax_rate, taxable);

  Statement statement{{
      {"revenue", "Revenue", revenue},
      {"bill_savings", "Bill savings", savings},
      {"production_incentives", "Production incentives", incentives},
      {"operating_costs", "Operating costs", upkeep},
      {"operating_profit", "Operating profit (EBITDA)", profit},
      {"salvage", "Salvage", salvage},
      {"depreciation", "Depreciation", depreciation},
      {"interest", "Interest", loan.interest},
      {"taxable_income", "Taxable income", taxable},
      {"tax", "Tax", tax},
      {"tax_credits", "Tax credits", credits},
      {"investment", "Investment", investment},
      {"grants", "Grants", grants},
      {"replacement", "Replacement", replacement},
      {"loan", "Loan", loan.drawn},
      {"repayment", "Repayment", loan.repayment},
      {"owner_cash_flow", "Owner's cash flow",
       sum_of({&profit, &salvage, &loan.interest, &tax, &credits, &investment, &grants, &replacement, &loan.drawn,
               &loan.repayment})},
      {"loan_balance", "Loan balance", loan.balance},
  }};
  statement.debt_service_cover.resize(own.total.size());
  for (std::size_t year = 1; year <= loan.years && !reference.total.empty(); ++year)
    statement.debt_service_cover[year] = profit[year] / loan.instalment;
  return statement;
}

}  // namespace gridwright
