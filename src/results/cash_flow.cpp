#include "results/cash_flow.hpp"

#include <algorithm>
#include <cmath>

#include "finance/appraisal.hpp"

namespace gridwright {

std::optional<double> appraisal_years(const std::vector<Accounts>& accounts, const Economics& economics) {
  constexpr double longest = 1000;
  if (economics.project_years) return economics.project_years;
  std::optional<double> years;
  for (const Accounts& asset : accounts) {
    for (const Outlay& outlay : asset.outlays) years = std::clamp(outlay.life, years.value_or(1), longest);
  }
  return years;
}

CashFlow cash_flow_of(const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
                      double years) {
  constexpr std::size_t operation = 3;
  constexpr std::size_t revenue = 4;
  const auto year_of = [](double time) { return static_cast<int>(std::ceil(time - 1e-9)); };
  const int last = year_of(years);
  const double rate = economics.discount_rate;
  CashFlow flow;
  flow.parts.fill(std::vector<double>(last + 1));
  for (const Accounts& asset : accounts) {
    for (const Outlay& outlay : asset.outlays) {
      for (const Payment& payment : payments(outlay, economics, years)) {
        // A payment within a year is carried to its end with interest, which keeps its present value.
        const int year = year_of(payment.time);
        flow.parts[static_cast<std::size_t>(payment.purpose)][year] +=
            payment.amount * std::pow(1 + rate, year - payment.time);
      }
    }
    for (const Booking& booking : asset.bookings) {
      for (int year = 1; year <= last; ++year) {
        flow.parts[booking.part == Cost::exports ? revenue : operation][year] +=
            booking.amount / year_share * year_weight(year, years, rate) *
            booking.escalation.trend.ratio(economics.start_year + year - 1, economics.start_year);
      }
    }
  }
  flow.total.resize(last + 1);
  for (const std::vector<double>& part : flow.parts)
    std::transform(part.begin(), part.end(), flow.total.begin(), flow.total.begin(), std::plus<>());
  return flow;
}

void appraise(Finance& finance, double discount_rate) {
  const std::vector<double>& own = finance.cash_flow.total;
  std::vector<double> savings = finance.reference;
  for (std::size_t year = 0; year < savings.size(); ++year) savings[year] -= own[year];
  const auto compared = [&](std::optional<double> value) { return savings.empty() ? std::nullopt : value; };
  // Without an outlay at the start there is nothing to pay back or to earn a return on.
  const bool invests = !savings.empty() && savings.front() < 0;
  finance.indicators = {
      {"investment", "Investment", "¤", own.front()},
      {"net_present_cost", "Net present cost", "¤", present_value(own, discount_rate)},
      {"reference_net_present_cost", "Net present cost of the reference", "¤",
       compared(present_value(finance.reference, discount_rate))},
      {"npv", "Net present value", "¤", compared(present_value(savings, discount_rate))},
      {"irr", "Internal rate of return", "share", invests ? internal_rate(savings) : std::nullopt},
      {"payback", "Payback", "years", invests ? payback(savings, 0) : std::nullopt},
      {"discounted_payback", "Discounted payback", "years", invests ? payback(savings, discount_rate) : std::nullopt},
  };
}

}  // namespace gridwright
