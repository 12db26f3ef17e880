#include "model/data/ledger.hpp"

#include <algorithm>
#include <numeric>

namespace gridwright {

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

void Ledger::book(Booking booking) {
  accrue(booking.part, booking.amount * booking.escalation.levelised);
  accounts_.bookings.push_back(std::move(booking));
}

void Ledger::invest(Outlay outlay, double worn_out_after) {
  if (!(outlay.price > 0)) return;
  accrue(Cost::investment, annuity(outlay, economics_) * axis_.year_share());
  outlay.life = std::clamp(worn_out_after, shortest_life, outlay.life);
  accounts_.outlays.push_back(std::move(outlay));
}

void Ledger::invest_in_vintages(const std::string& key) {
  for (const Vintage& vintage : dispatch_.vintages(size_name(accounts_.name, key))) {
    const double price = vintage.price * vintage.amount + vintage.setup;
    if (!(price > 0)) continue;
    accrue(Cost::investment,
           price * capital_recovery_factor(economics_.discount_rate, vintage.life) * axis_.year_share());
    if (economics_.stage && vintage.year == economics_.stage->year) accounts_.outlays.push_back({price, vintage.life});
  }
}

void Ledger::supply(int bus, const Series& power, double renewable, const Series& emissions) {
  count(EnergyTotal::supply, bus, power);
  count(EnergyTotal::renewable, bus, renewable * power);
  count(EnergyTotal::emissions, bus, emissions * power);
  book_hourly(Cost::carbon, economics_.carbon_price * emissions * power, economics_.carbon_escalation);
}

}  // namespace gridwright
