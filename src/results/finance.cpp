#include "results/finance.hpp"

#include <algorithm>

#include "finance/appraisal.hpp"
#include "results/round_off.hpp"

namespace gridwright {
namespace {

std::optional<double> lowest_of(const std::vector<std::optional<double>>& values) {
  std::optional<double> lowest;
  for (const std::optional<double>& value : values) {
    if (value) lowest = std::min(*value, lowest.value_or(*value));
  }
  return lowest;
}

/// The bills and the saving before tax, for a whole first year even if the project is shorter.
std::vector<Indicator> first_year(const Finance& finance, double rate) {
  const double weight = year_weight(1, finance.years, rate);
  const auto bill = [&](const CashFlow& flow) { return (flow.bills[1] + flow.parts[CashFlow::revenue][1]) / weight; };
  const auto running = [&](const CashFlow& flow) {
    return (flow.parts[CashFlow::operation][1] + flow.parts[CashFlow::revenue][1] +
            flow.parts[CashFlow::production_incentives][1]) /
           weight;
  };
  std::vector<Indicator> figures{{"bill_before", "Bill today", "¤/a"},
                                 {"bill_after", "Bill afterwards", "¤/a", bill(finance.cash_flow)},
                                 {"first_year_saving", "Yearly saving", "¤/a"}};
  if (!finance.has_reference()) return figures;
  figures.front().value = bill(finance.reference);
  figures.back().value = difference(running(finance.reference), running(finance.cash_flow));
  return figures;
}

}  // namespace

void appraise(Finance& finance, const Economics& economics) {
  const double rate = economics.rate_of_appraisal();
  const CashFlow& own = finance.cash_flow;
  finance.statement = statement_of(own, finance.reference, economics);
  std::vector<double> savings = finance.reference.total;
  for (std::size_t year = 0; year < savings.size(); ++year) savings[year] -= own.total[year];
  const auto compared = [&](std::optional<double> value) { return savings.empty() ? std::nullopt : value; };
  // Without an outlay at the start there is nothing to pay back or to earn a return on.
  const bool invests = !savings.empty() && savings.front() < 0;
  const std::vector<double>& equity = finance.statement["owner_cash_flow"];
  const bool invests_equity = economics.loan && invests && equity.front() < 0;
  finance.indicators = {
      {"investment", "Investment", "¤", own.parts[CashFlow::investment].front()},
      {"grants", "Grants", "¤", 0.0 - own.parts[CashFlow::grants].front()},
      {"net_present_cost", "Net present cost", "¤", present_value(own.total, rate)},
      {"reference_net_present_cost", "Net present cost of the reference", "¤",
       compared(present_value(finance.reference.total, rate))},
      {"npv", "Net present value", "¤", compared(present_value(savings, rate))},
      {"irr", "Internal rate of return", "share", invests ? internal_rate(savings) : std::nullopt},
      {"payback", "Payback", "years", invests ? payback(savings, 0) : std::nullopt},
      {"discounted_payback", "Discounted payback", "years", invests ? payback(savings, rate) : std::nullopt},
      {"loan", "Loan", "¤", finance.statement["loan"].front()},
      {"equity_irr", "Equity IRR, nominal", "share", invests_equity ? internal_rate(equity) : std::nullopt},
      {"min_dscr", "Lowest debt service cover", "", lowest_of(finance.statement.debt_service_cover)},
  };
  for (Indicator& figure : first_year(finance, economics.stage ? economics.discount_rate : rate))
    finance.indicators.push_back(std::move(figure));
}

MonthlyAmounts monthly_bills(const std::vector<Accounts>& accounts) {
  MonthlyAmounts sum;
  for (const Accounts& asset : accounts) {
    for (const Booking& line : asset.bookings) add_amounts(sum, line.by_month);
  }
  return sum;
}

}  // namespace gridwright
