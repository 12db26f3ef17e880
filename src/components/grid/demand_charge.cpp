#include "components/grid/demand_charge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace gridwright {
namespace {

constexpr Measure month_count{"a number of months", "month", "months"};

Field period_field(std::string_view name, std::string_view fallback, std::string_view meaning) {
  return {.name = name,
          .kind = Kind::whole,
          .measure = &month_count,
          .range = {1, 12},
          .fallback = fallback,
          .words = {"year", "month"},
          .meaning = meaning};
}

Field ratchet_field() {
  Field when = when_field();
  when.fallback = {};
  when.meaning = "1 at the times whose peaks it looks back on. By default those of the charge.";
  static const Section section{"ratchet",
                               "The billed demand is at least a share of that of earlier months.",
                               {
                                   {.name = "share",
                                    .kind = Kind::series,
                                    .measure = &measures::share,
                                    .range = ranges::share,
                                    .required = true,
                                    .meaning = "It may differ by the month that is looked back on."},
                                   {.name = "months",
                                    .kind = Kind::whole,
                                    .measure = &month_count,
                                    .range = {1, 60},
                                    .fallback = "11",
                                    .meaning = "How far it looks back."},
                                   when,
                               }};
  return {.name = "ratchet", .kind = Kind::map, .section = &section, .meaning = "Bills a share of earlier peaks."};
}

/// The price per kW for a billing period of `months`, which are 0 for a year.
double price_for_period(const Record& price, int months, Diagnostics& diagnostics) {
  const bool monthly = months > 0;
  if (price.per_years > 0 && (price.per_years < 1) != monthly) {
    diagnostics.fault(price.place,
                      {"conflict",
                       fmt::format("The charge is per {}, but its period is {}.", monthly ? "year" : "month",
                                   months > 1 ? "in months" : (monthly ? "a month" : "a year")),
                       "Make them agree, or write the charge per kW alone."});
  }
  return price.value * (price.per_years > 0 ? price.per_years * std::max(months, 1) : 1);
}

Tiers read_tiers(const Record& terms, int months, Diagnostics& diagnostics) {
  if (!terms.has("tiers")) return {{infinity, price_for_period(terms["price"], months, diagnostics)}};
  const std::vector<Record>& listed = terms["tiers"].children;
  Tiers tiers = read_tier_ends(listed, "kW", diagnostics);
  for (std::size_t index = 0; index < tiers.size(); ++index)
    tiers[index].price = price_for_period(listed[index]["price"], months, diagnostics);
  return tiers;
}

}  // namespace

std::vector<Field> DemandCharge::fields() {
  const Field price{.name = "price",
                    .measure = &measures::yearly_power_price,
                    .range = ranges::not_negative,
                    .meaning = "Per kW, in each period."};
  static const Section tier = tier_section("demand tier", measures::power, price);
  static const Section section{"demand charge",
                               "A price on the highest import within a window of time.",
                               std::vector<Field>{
                                   price,
                                   {.name = "tiers",
                                    .kind = Kind::list,
                                    .section = &tier,
                                    .excludes = {"price"},
                                    .meaning = "Prices that rise or fall with the peak."},
                                   period_field("period", "month", "As `peak_period`."),
                                   when_field(),
                               } + BillingDemand::fields() +
                                   std::vector{ratchet_field()},
                               {"price", "tiers"}};
  Field peak_period = period_field("peak_period", "year",
                                   "`year` charges it for each billing year. `month` charges it in full for each "
                                   "calendar month touched, and `3 months` for each quarter.");
  peak_period.needs = {"peak_charge"};
  return {
      {.name = "peak_charge",
       .measure = &measures::yearly_power_price,
       .range = ranges::not_negative,
       .meaning = "Paid on the highest import in each `peak_period`."},
      peak_period,
      {.name = "demand_charges", .kind = Kind::named, .section = &section, .meaning = "Further charges on peaks."},
  };
}

Record DemandCharge::from_peak_charge(const Record& import) {
  Record plain{.name = "Peak charge", .section = import.section->find("demand_charges")->section};
  plain.children.emplace_back(import["peak_charge"]).name = "price";
  plain.children.emplace_back(import["peak_period"]).name = "period";
  return plain;
}

DemandCharge::DemandCharge(const Record& terms, Escalation escalation, const ReadContext& context)
    : escalation_(std::move(escalation)),
      meter_{terms.name, state_name_of(terms.name), Meter::Basis::peak, terms.has("when") ? terms.series("when") : 1} {
  const Record& period = terms["period"];
  const int months = period.word == "month" ? 1 : (period.value >= 1 ? static_cast<int>(period.value) : 0);
  const Tiers tiers = read_tiers(terms, months, context.diagnostics);
  if (std::all_of(tiers.begin(), tiers.end(), [](const Tier& tier) { return tier.price == 0; })) return;
  set_periods(terms, months, context);
  const Record& ratchet = terms["ratchet"];
  if (ratchet.is_map && ratchet.number("months") < (months > 0 ? months : infinity)) {
    context.diagnostics.fault(ratchet.place, {"conflict", "The ratchet has no earlier billing period to look back on.",
                                              "Bill by the month, or raise its months."});
  }
  const bool ratchets = ratchet.is_map && ratchet.is_sound() && months > 0;
  std::vector<std::vector<Floor>> floors =
      ratchets ? look_back(ratchet, months, context.axis) : std::vector<std::vector<Floor>>(meter_.periods.size());
  for (std::size_t index = 0; index < meter_.periods.size(); ++index) {
    const BillingPeriod& each = meter_.periods[index];
    if (!each.is_before_horizon() && meter_.counts(each))
      billed_.push_back({index, scaled(tiers, 1, months > 0 ? 1 : each.share), std::move(floors[index])});
  }
  demand_.emplace(terms, meter_, context);
  if (!ratchets || !ratchet.has("when")) return;
  ratchet_.emplace(terms,
                   Meter{meter_.label + "_ratchet", meter_.state_name + "_ratchet", Meter::Basis::peak,
                         ratchet.series("when"), meter_.periods},
                   context);
}

void DemandCharge::set_periods(const Record& terms, int months, const ReadContext& context) {
  const Place& place = terms["period"].place;
  const StepsOfMonth steps = terms.has("coincident_with") ? StepsOfMonth::beginning : StepsOfMonth::touching;
  meter_.periods = months > 0 ? months_to_bill(months, steps, place, context) : billing_years(context.axis);
  if (months == 0 || !context.chooses_sizes) return;
  for (const BillingPeriod& period : meter_.periods) {
    if (period.is_whole) continue;
    context.diagnostics.warn(place, {"partial-month",
                                     fmt::format("The horizon covers only part of the {} {}, but its peak is "
                                                 "charged in full, which favours sizes that cut peaks.",
                                                 months == 1 ? "month" : "period from", period.name),
                                     "Model whole months."});
  }
}

/// A horizon of whole years stands for every year, so its first months look back on its last.
std::vector<std::vector<DemandCharge::Floor>> DemandCharge::look_back(const Record& ratchet, int span,
                                                                      const TimeAxis& axis) {
  const auto reach = static_cast<std::size_t>(ratchet.number("months") / span);
  const bool wraps = lasts_whole_years(axis);
  const std::size_t count = meter_.periods.size();
  std::vector<BillingPeriod>& periods = meter_.periods;
  // A live plan's state may hold the peaks of the months before its horizon.
  const std::vector<BillingPeriod> before = months_before(axis, span, static_cast<int>(reach));
  periods.insert(periods.begin(), before.begin(), before.end());
  const Series shares = ratchet.series("share");
  std::vector<std::vector<Floor>> floors(periods.size());
  for (std::size_t earlier = 0; earlier < periods.size(); ++earlier) {
    BillingPeriod& period = periods[earlier];
    const BillingPeriod::Part& part = period.parts.front();
    const double share = shares[(part.first_step + part.end_step) / 2];
    for (std::size_t ahead = 1; ahead <= reach && share > 0; ++ahead) {
      std::size_t later = earlier + ahead;
      if (later >= periods.size() && (!wraps || earlier < reach || ahead >= count)) break;
      if (later >= periods.size()) later -= count;
      floors[later].push_back({earlier, share});
      period.kept_until = std::max(period.kept_until, periods[later].end_step());
    }
    if (wraps) period.kept_until = axis.steps();
  }
  return floors;
}

void DemandCharge::add_peak_starts(std::vector<int>& starts) const {
  for (const Billed& billed : billed_) {
    for (const int step : meter_.periods[billed.period].starts()) starts.push_back(step);
  }
}

void DemandCharge::build(BillTerms& bill, const Expression& bought) const {
  if (!demand_) return;
  BlockBuilder& builder = bill.builder();
  const std::vector<Expression> demands = demand_->measure(builder, bought);
  const std::vector<Expression> earlier = ratchet_ ? ratchet_->measure(builder, bought) : demands;
  for (const auto& [index, tiers, floors] : billed_) {
    const BillingPeriod& period = meter_.periods[index];
    const auto is_open = [&](const Floor& floor) { return !earlier[floor.period].is_known(); };
    if (!builder.slice().remembers(period) || (builder.slice().ranges_in(period).empty() && demands[index].is_known() &&
                                               std::none_of(floors.begin(), floors.end(), is_open)))
      continue;
    const std::string name = meter_.name_of(period);
    Expression demand = demands[index];
    if (!floors.empty()) {
      demand = builder.decision(name + "_billed", {});
      builder.require_once(name + "_billed", demand >= demands[index]);
    }
    for (const auto& [other, share] : floors) {
      if (!earlier[other].is_zero())
        builder.require_once(name + "_after_" + meter_.periods[other].name, demand >= share * earlier[other]);
    }
    const double factor = escalation_.levelised * builder.slice().horizon_scale();
    bill.for_period(Cost::peaks, period, factor * price_in_tiers(builder, name, demand, tiers));
  }
}

/// A block pays for what it adds to the billed demand of the periods that have begun.
void DemandCharge::account(Ledger& ledger, const Series& bought) const {
  if (!demand_) return;
  const TimeSlice& slice = ledger.slice();
  const std::vector<Reading> demands = demand_->read(ledger, bought);
  const std::vector<Reading> earlier = ratchet_ ? ratchet_->read(ledger, bought) : demands;
  const Booking line{
      .part = Cost::peaks, .escalation = escalation_, .item = meter_.label, .dimension = Dimension::power};
  for (const auto& [index, tiers, floors] : billed_) {
    const BillingPeriod& period = meter_.periods[index];
    if (!slice.remembers(period)) continue;
    Reading demand = demands[index];
    for (const auto& [other, share] : floors) {
      if (period.first_step() < slice.first) demand.before = std::max(demand.before, share * earlier[other].before);
      demand.after = std::max(demand.after, share * earlier[other].after);
    }
    if (!slice.ranges_in(period).empty() || demand.after != demand.before)
      book_tiers(ledger, line, period, tiers, demand);
  }
}

}  // namespace gridwright
