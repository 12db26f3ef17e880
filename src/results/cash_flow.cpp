#include "results/cash_flow.hpp"

#include <algorithm>
#include <cmath>

#include "finance/tax.hpp"

namespace gridwright {
namespace {

int year_of(double time) { return static_cast<int>(std::ceil(time - 1e-9)); }

void resize(CashFlow& flow, int years) {
  for (std::vector<double>& part : flow.parts) part.resize(years + 1);
  flow.bills.resize(years + 1);
  flow.depreciation.resize(years + 1);
}

CashFlow::Part part_of(const Booking& booking) {
  if (booking.part == Cost::incentives)
    return booking.is_taxed ? CashFlow::production_incentives : CashFlow::tax_credits;
  return is_revenue(booking.part) ? CashFlow::revenue : CashFlow::operation;
}

std::vector<double>& line_of(CashFlow& flow, Payment::Purpose purpose) {
  switch (purpose) {
    case Payment::Purpose::investment: return flow.parts[CashFlow::investment];
    case Payment::Purpose::replacement: return flow.parts[CashFlow::replacement];
    case Payment::Purpose::salvage: return flow.parts[CashFlow::salvage];
    case Payment::Purpose::grant: return flow.parts[CashFlow::grants];
    case Payment::Purpose::tax_credit: return flow.parts[CashFlow::tax_credits];
    case Payment::Purpose::depreciation: break;
  }
  return flow.depreciation;
}

/// A payment within a year is carried to its end with interest, which keeps its present value. Its time counts from
/// `first` years after the project's start.
void pay(CashFlow& flow, const Payment& payment, double rate, int first = 0) {
  const int year = year_of(payment.time);
  line_of(flow, payment.purpose)[first + year] += payment.amount * std::pow(1 + rate, year - payment.time);
}

/// Adds an asset's bookings for `years`, which begin `first` years after the project's start.
void add_bookings(CashFlow& flow, const Accounts& asset, double year_share, const Economics& economics, int first,
                  double years) {
  for (const Booking& booking : asset.bookings) {
    const CashFlow::Part part = part_of(booking);
    for (int year = 1; year - 1 < years - 1e-9; ++year) {
      const double amount =
          booking.amount / year_share * year_weight(year, years, economics.discount_rate) *
          booking.escalation.trend.ratio(economics.start_year + first + year - 1, economics.start_year);
      flow.parts[part][first + year] += amount;
      if (part == CashFlow::operation && is_on_bill(booking.part)) flow.bills[first + year] += amount;
    }
  }
}

/// A vintage pays its annuity for the years that it `served`. The years beyond its life count as its replacement, and
/// the annuities that the pathway's end cuts off as its salvage value. Both are net of its incentives.
void add_vintage(CashFlow& flow, const Outlay& outlay, const Economics& economics, int first, int served) {
  using enum Payment::Purpose;
  const double rate = economics.discount_rate;
  const CapitalCost cost = capital_cost(outlay, economics);
  const double yearly = cost.investment + cost.incentives;
  // The last deduction makes the tax relief worth as much as its annuity over those years.
  double deductible =
      economics.tax_rate > 0 ? -cost.tax / economics.tax_rate / capital_recovery_factor(rate, served) : 0;
  const auto enter = [&](const Payment& payment) {
    pay(flow, payment, rate, first);
    if (payment.purpose == depreciation || payment.purpose == salvage)
      deductible -= payment.amount * std::pow(1 + rate, -payment.time);
  };
  const Payment purchase{investment, 0, outlay.price};
  const auto end = static_cast<double>(served);
  enter(purchase);
  for (const Payment& relief : reliefs(outlay, purchase, economics, outlay.life)) {
    if (relief.time <= end) enter(relief);
  }
  if (end < outlay.life) enter({salvage, end, -yearly / capital_recovery_factor(rate, outlay.life - end)});
  for (int year = static_cast<int>(std::min(end, outlay.life)) + 1; year <= served; ++year) {
    const double share = year - 1 < outlay.life ? 1 - year_weight(year, outlay.life, rate) : 1;
    enter({replacement, static_cast<double>(year), share * yearly});
  }
  if (economics.tax_rate > 0) enter({depreciation, end, deductible * std::pow(1 + rate, end)});
}

void add_tax_and_total(CashFlow& flow, double tax_rate) {
  flow.total.assign(flow.depreciation.size(), 0);
  for (std::size_t year = 0; year < flow.total.size(); ++year) {
    double deductible = flow.depreciation[year];
    for (const auto part : {CashFlow::operation, CashFlow::revenue, CashFlow::production_incentives, CashFlow::salvage})
      deductible += flow.parts[part][year];
    flow.parts[CashFlow::tax][year] = 0.0 - tax_rate * deductible;
    for (const std::vector<double>& part : flow.parts) flow.total[year] += part[year];
  }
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
  CashFlow flow;
  resize(flow, year_of(years));
  for (const Accounts& asset : accounts) {
    for (const Outlay& outlay : asset.outlays) {
      for (const Payment& payment : payments(outlay, economics, years)) {
        pay(flow, payment, economics.discount_rate);
        if (payment.purpose == Payment::Purpose::salvage) continue;
        for (const Payment& relief : reliefs(outlay, payment, economics, years))
          pay(flow, relief, economics.discount_rate);
      }
    }
    add_bookings(flow, asset, year_share, economics, 0, years);
  }
  add_tax_and_total(flow, economics.tax_rate);
  return flow;
}

void add_stage(CashFlow& flow, const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
               const std::vector<Stage>& stages) {
  const Stage stage = economics.stage.value_or(Stage());
  const int first = stage.year - stages.front().year;
  resize(flow, stages.back().end - stages.front().year);
  for (const Accounts& asset : accounts) {
    add_bookings(flow, asset, year_share, economics, first, stage.years());
    for (const Outlay& outlay : asset.outlays) {
      const Vintage vintage{stage.year, outlay.life};
      const auto last = std::find_if(stages.rbegin(), stages.rend(),
                                     [&](const Stage& each) { return vintage.is_in_service(each.year); });
      add_vintage(flow, outlay, economics, first, last->end - stage.year);
    }
  }
  add_tax_and_total(flow, economics.tax_rate);
}

}  // namespace gridwright
