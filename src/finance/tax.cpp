#include "finance/tax.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace gridwright {
namespace {

/// Later deductions are worth nothing at any usual rate, and a life may be far longer.
constexpr int longest_schedule = 1000;

/// The share of the basis that is deducted `year` years after the purchase.
double deducted_share(const Outlay& outlay, int year) {
  const TaxTerms& terms = outlay.terms;
  const double span = terms.straight_line_years.value_or(outlay.life);
  double share = std::clamp(span - (year - 1), 0.0, 1.0) / span;
  if (!terms.schedule.empty()) share = year <= std::ssize(terms.schedule) ? terms.schedule[year - 1] : 0;
  return (1 - terms.bonus) * share + (year == 1 ? terms.bonus : 0);
}

}  // namespace

std::vector<double> macrs_schedule(std::string_view name) {
  // IRS Publication 946, table A-1.
  if (name == "macrs-5") return {0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576};
  if (name == "macrs-7") return {0.1429, 0.2449, 0.1749, 0.1249, 0.0893, 0.0892, 0.0893, 0.0446};
  return {0.05,   0.095, 0.0855, 0.077, 0.0693, 0.0623, 0.059,  0.059,
          0.0591, 0.059, 0.0591, 0.059, 0.0591, 0.059,  0.0591, 0.0295};
}

std::vector<Payment> reliefs(const Outlay& outlay, const Payment& purchase, const Economics& economics, double years) {
  std::vector<Payment> all;
  // These amounts are fixed in the money of the purchase's year, so inflation shrinks them.
  const auto add = [&](Payment::Purpose purpose, double delay, double amount) {
    delay = std::min(delay, years - purchase.time);
    if (amount != 0)
      all.push_back({purpose, purchase.time + delay, amount * std::pow(1 + economics.inflation, -delay)});
  };
  double basis = purchase.amount;
  if (purchase.purpose == Payment::Purpose::investment) {
    add(Payment::Purpose::grant, 0, -outlay.terms.grant * purchase.amount);
    add(Payment::Purpose::tax_credit, 1, -outlay.terms.credit * purchase.amount);
    basis *= 1 - outlay.terms.grant - outlay.terms.credit / 2;
  }
  if (economics.tax_rate == 0) return all;
  double left = 1;
  for (int year = 1; year <= longest_schedule && purchase.time + year < years && left > 1e-12; ++year) {
    const double share = deducted_share(outlay, year);
    add(Payment::Purpose::depreciation, year, share * basis);
    left -= share;
  }
  if (left > 1e-12) add(Payment::Purpose::depreciation, years, left * basis);
  return all;
}

CapitalCost capital_cost(const Outlay& outlay, const Economics& economics) {
  CapitalCost cost;
  if (!(outlay.price > 0)) return cost;
  const double years = economics.stage ? outlay.life : economics.project_years.value_or(outlay.life);
  const double rate = economics.discount_rate;
  const auto present = [&](const Payment& payment) { return payment.amount * std::pow(1 + rate, -payment.time); };
  for (const Payment& payment : payments(outlay, economics, years)) {
    cost.investment += present(payment);
    if (payment.purpose == Payment::Purpose::salvage) {
      cost.tax -= economics.tax_rate * present(payment);
      continue;
    }
    for (const Payment& relief : reliefs(outlay, payment, economics, years)) {
      if (relief.purpose == Payment::Purpose::depreciation) {
        cost.tax -= economics.tax_rate * present(relief);
      } else {
        cost.incentives += present(relief);
      }
    }
  }
  const double factor = capital_recovery_factor(rate, years);
  return {factor * cost.investment, factor * cost.incentives, factor * cost.tax};
}

}  // namespace gridwright
