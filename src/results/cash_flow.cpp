#include "results/cash_flow.hpp"

#include <algorithm>
#include <cmath>

#include "finance/appraisal.hpp"

namespace gridwright {
namespace {

/// Adds an asset's bookings for `years`, which begin `first` years after the project's start.
void add_bookings(CashFlow& flow, const Accounts& asset, double year_share, const Economics& economics, int first,
                  double years) {
  constexpr std::size_t operation = 3;
  constexpr std::size_t revenue = 4;
  for (const Booking& booking : asset.bookings) {
    for (int year = 1; year - 1 < years - 1e-9; ++year) {
      flow.parts[booking.part == Cost::exports ? revenue : operation][first + year] +=
          booking.amount / year_share * year_weight(year, years, economics.discount_rate) *
          booking.escalation.trend.ratio(economics.start_year + first + year - 1, economics.start_year);
    }
  }
}

void add_up_parts(CashFlow& flow) {
  flow.total.assign(flow.parts.front().size(), 0);
  for (const std::vector<double>& part : flow.parts)
    std::transform(part.begin(), part.end(), flow.total.begin(), flow.total.begin(), std::plus<>());
}

}  // namespace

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
    add_bookings(flow, asset, year_share, economics, 0, years);
  }
  add_up_parts(flow);
  return flow;
}

void add_stage(CashFlow& flow, const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
               const std::vector<Stage>& stages) {
  const Stage stage = economics.stage.value_or(Stage());
  const int first = stage.year - stages.front().year;
  const double rate = economics.discount_rate;
  for (std::vector<double>& part : flow.parts) part.resize(stages.back().end - stages.front().year + 1);
  const auto pay = [&](Payment::Purpose purpose, int year, double amount) {
    flow.parts[static_cast<std::size_t>(purpose)][first + year] += amount;
  };
  for (const Accounts& asset : accounts) {
    add_bookings(flow, asset, year_share, economics, first, stage.years());
    for (const Outlay& outlay : asset.outlays) {
      // A vintage pays its annuity until the last stage that it serves ends. The years beyond its life count as its
      // replacement, and the annuities that the pathway's end cuts off as its salvage value.
      const Vintage vintage{stage.year, outlay.life};
      const int served = std::find_if(stages.rbegin(), stages.rend(),
                                      [&](const Stage& each) { return vintage.is_in_service(each.year); })
                             ->end -
                         stage.year;
      const double yearly = outlay.price * capital_recovery_factor(rate, outlay.life);
      pay(Payment::Purpose::investment, 0, outlay.price);
      if (served < outlay.life)
        pay(Payment::Purpose::salvage, served, -yearly / capital_recovery_factor(rate, outlay.life - served));
      for (int year = static_cast<int>(std::min<double>(served, outlay.life)) + 1; year <= served; ++year)
        pay(Payment::Purpose::replacement, year,
            yearly * (year - 1 < outlay.life ? 1 - year_weight(year, outlay.life, rate) : 1));
    }
  }
  add_up_parts(flow);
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
