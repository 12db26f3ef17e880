#include "model/data/ledger.hpp"

#include <algorithm>
#include <numeric>

#include "finance/tax.hpp"

namespace gridwright {

void add_amounts(MonthlyAmounts& sum, const MonthlyAmounts& added, double weight) {
  for (const auto& [month, amount] : added) sum[month] += weight * amount;
}

double Accounts::total() const { return std::accumulate(costs.begin(), costs.end(), 0.0); }

double Accounts::sum(EnergyTotal total) const {
  double found = 0;
  for (const Amount& amount : amounts) found += amount.total == total ? amount.value : 0;
  return found;
}

double Accounts::investment(const Economics& economics) const {
  double sum = 0;
  for (const Outlay& outlay : outlays) {
    for (const Payment& payment : payments(outlay, economics, outlay.life))
      sum += payment.purpose == Payment::Purpose::investment ? payment.amount : 0;
  }
  return sum;
}

const std::vector<BillingPeriod>& Ledger::months() const {
  if (!months_) months_ = calendar_months(slice().horizon);
  return *months_;
}

MonthlyAmounts Ledger::by_month(const Series& rate) const {
  MonthlyAmounts amounts;
  if (slice().representative != nullptr || rate.is(0)) return amounts;
  for (const BillingPeriod& month : months()) {
    for (const auto& [first, end] : slice().ranges_in(month)) {
      double sum = 0;
      for (int step = first; step < end; ++step) sum += rate[step];
      amounts[month.name] = sum * axis_.step_hours();
    }
  }
  return amounts;
}

MonthlyAmounts Ledger::by_month(const BillingPeriod& period, double amount) const {
  MonthlyAmounts amounts;
  for (const BillingPeriod& month : months()) {
    if (const double share = period.share_within(month); share > 0) amounts[month.name] = share * amount;
  }
  return amounts;
}

void Ledger::accrue(Cost part, double amount, bool is_taxed) {
  accounts_.costs[static_cast<std::size_t>(part)] += amount;
  if (is_taxed) accounts_.costs[static_cast<std::size_t>(Cost::tax)] -= economics_.tax_rate * amount;
}

void Ledger::book(Booking booking) {
  accrue(booking.part, booking.amount * booking.escalation.levelised, booking.is_taxed);
  accounts_.bookings.push_back(std::move(booking));
}

void Ledger::book_hourly(Cost part, const Series& rate, const Escalation& escalation) {
  book({.part = part,
        .amount = axis_.integral(rate),
        .escalation = escalation,
        .by_month = is_on_bill(part) ? by_month(rate) : MonthlyAmounts()});
}

void Ledger::accrue_annuity(const Outlay& outlay) {
  const CapitalCost cost = capital_cost(outlay, economics_);
  accrue(Cost::investment, cost.investment * axis_.year_share(), false);
  accrue(Cost::incentives, cost.incentives * axis_.year_share(), false);
  accrue(Cost::tax, cost.tax * axis_.year_share(), false);
}

void Ledger::invest(Outlay outlay, double worn_out_after) {
  if (!(outlay.price > 0)) return;
  accrue_annuity(outlay);
  outlay.life = std::clamp(worn_out_after, shortest_life, outlay.life);
  accounts_.outlays.push_back(std::move(outlay));
}

void Ledger::invest_in_vintages(const std::string& key) {
  for (const Vintage& vintage : dispatch_.vintages(size_name(accounts_.name, key))) {
    const Outlay outlay = vintage.outlay(vintage.price * vintage.amount + vintage.setup);
    if (!(outlay.price > 0)) continue;
    accrue_annuity(outlay);
    if (economics_.stage && vintage.year == economics_.stage->year) accounts_.outlays.push_back(outlay);
  }
}

void Ledger::supply(int bus, const Series& power, double renewable, const Series& emissions) {
  count(EnergyTotal::supply, bus, power);
  count(EnergyTotal::renewable, bus, renewable * power);
  count(EnergyTotal::emissions, bus, emissions * power);
  book_hourly(Cost::carbon, economics_.carbon_price * emissions * power, economics_.carbon_escalation);
}

}  // namespace gridwright
