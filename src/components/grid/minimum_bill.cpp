#include "components/grid/minimum_bill.hpp"

#include <algorithm>

#include "components/grid/tiers.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/meter.hpp"

namespace gridwright {

Field MinimumBill::field() {
  const auto amount = [](std::string_view name, std::string_view meaning) {
    return Field{
        .name = name, .measure = &measures::money, .range = ranges::not_negative, .fallback = "0", .meaning = meaning};
  };
  static const Section section{"minimum bill",
                               "The least that is paid, with all charges and net of exports.",
                               {amount("month", "For each month."), amount("year", "For each billing year.")},
                               {"month", "year"}};
  return {.name = "minimum_bill", .kind = Kind::map, .section = &section, .meaning = "A lower bill is raised to this."};
}

MinimumBill::MinimumBill(const Record& terms, Escalation escalation, Netting netting, const ReadContext& context)
    : escalation_(std::move(escalation)) {
  if (!terms.is_map || !terms.is_sound()) return;
  if (context.axis.periods().size() > 1) {
    context.diagnostics.fault(terms.place, {"not-applicable", "Weighted periods have no calendar months.",
                                            "Remove minimum_bill, or use time.steps."});
    return;
  }
  months_ = calendar_months(context.axis);
  const std::vector<BillingPeriod> months = billing_months(context.axis, 1, StepsOfMonth::beginning);
  const double monthly = terms.number("month");
  const std::vector<BillingPeriod> years = billing_years(context.axis);
  const bool pools_exports = netting == Netting::year;
  for (const BillingPeriod& month : months) {
    const auto goes_on = [&](const BillingPeriod& year) {
      return year.holds(month.first_step()) && year.holds(month.parts.front().end_step);
    };
    const bool carries =
        netting == Netting::rollover && &month != &months.back() && std::any_of(years.begin(), years.end(), goes_on);
    if (monthly > 0 && month.hours() > 0)
      floors_.push_back({month, "Minimum bill", monthly * month.share, !pools_exports, carries});
  }
  for (const BillingPeriod& year : years) {
    double of_months = 0;
    for (const BillingPeriod& month : months) of_months += monthly * month.share * month.share_within(year);
    const double amount = std::max(terms.number("year") * year.share, pools_exports ? of_months : 0);
    if (amount > 0) floors_.push_back({year, "Minimum bill for the year", amount});
  }
}

void MinimumBill::build(BillTerms& bill) const {
  if (bill.builder().slice().is_partial) return;
  Expression credit;
  for (const Floor& floor : floors_) credit = build_floor(bill, floor, credit);
}

Expression MinimumBill::build_floor(BillTerms& bill, const Floor& floor, const Expression& received) const {
  using enum Cost;
  BlockBuilder& builder = bill.builder();
  const int steps = builder.axis().steps();
  const std::string name = floor.period.qualify(state_name_of(floor.item));
  BillTerms::Sum sum = bill.within(floor.period, months_, {peaks, standing});
  const BillTerms::Sum energy =
      bill.within(floor.period, months_, floor.counts_exports ? std::vector{imports, exports} : std::vector{imports});
  Expression carried;
  if (floor.carries_credit) {
    // A credit is carried on only if nothing is due. Otherwise it could be saved from a month that pays the minimum.
    carried = builder.decision(name + "_carried", {});
    const Expression due = builder.decision(name + "_due", {});
    builder.exclude(due, carried);
    // The ledger credits the dearest exports first, whereas the optimiser could pick them with the minimum in mind.
    allow_underestimate(builder, "import");
    builder.require_sum(name + "_energy", energy.each_step, 0, steps, energy.rest - received + carried - due == 0.0);
    sum.rest += due;
  } else {
    sum.each_step += energy.each_step;
    sum.rest += energy.rest - received;
  }
  const Expression top_up = builder.decision(name, {});
  builder.require_sum(name, sum.each_step, 0, steps,
                      sum.rest + top_up >= escalation_.levelised * builder.slice().horizon_scale() * floor.amount);
  bill.for_period(standing, floor.period, top_up);
  return carried;
}

void MinimumBill::account(Ledger& ledger) const {
  if (ledger.slice().is_partial) return;
  double credit = 0;
  for (const Floor& floor : floors_) credit = account_floor(ledger, floor, credit);
}

/// Where the minimum applies, it replaces the other lines. Each is taken back with its own escalation.
double MinimumBill::account_floor(Ledger& ledger, const Floor& floor, double received) const {
  MonthlyAmounts weights;
  for (const BillingPeriod& month : months_) weights[month.name] = month.share_within(floor.period);
  std::vector<Booking> top_ups{{Cost::standing, floor.amount, escalation_}};
  double energy = -received;
  for (const Booking& line : ledger.bookings()) {
    if (line.item.empty() || (line.part == Cost::exports && !floor.counts_exports)) continue;
    const auto same = std::find_if(top_ups.begin(), top_ups.end(),
                                   [&](const Booking& each) { return each.escalation.trend == line.escalation.trend; });
    Booking& top_up = same != top_ups.end() ? *same : top_ups.emplace_back(Booking{Cost::standing, 0, line.escalation});
    for (const auto& [month, amount] : line.by_month) {
      top_up.amount -= weights[month] * amount;
      if (line.part == Cost::imports || line.part == Cost::exports)
        energy += weights[month] * amount * line.escalation.levelised;
    }
  }
  const double carried = floor.carries_credit ? std::max(0.0, -energy) : 0;
  top_ups.front().amount += (received - carried) / escalation_.levelised;
  double levelised = 0;
  for (const Booking& top_up : top_ups) levelised += top_up.amount * top_up.escalation.levelised;
  if (levelised <= 1e-9 * floor.amount) return carried;
  for (Booking& top_up : top_ups) {
    top_up.item = floor.item;
    top_up.period = floor.period.name;
    top_up.by_month = ledger.by_month(floor.period, top_up.amount);
    top_up.is_in_arrears = true;
    if (top_up.amount != 0) ledger.book(std::move(top_up));
  }
  return carried;
}

}  // namespace gridwright
