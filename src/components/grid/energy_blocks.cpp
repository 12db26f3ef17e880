#include "components/grid/energy_blocks.hpp"

#include <algorithm>

namespace gridwright {
namespace {

/// The lowest and the highest price among the steps that a meter counts in a period.
Range range_in(const Series& price, const Meter& meter, const BillingPeriod& period) {
  if (price.is_constant()) return {price[0], price[0]};
  Range range{infinity, -infinity};
  for (const BillingPeriod::Part& part : period.parts) {
    for (int step = part.first_step; step < part.end_step; ++step) {
      if (meter.when[step] > 0) range = {std::min(range.lowest, price[step]), std::max(range.highest, price[step])};
    }
  }
  return range;
}

}  // namespace

Field EnergyBlocks::field() {
  static const Section tier =
      tier_section("block", measures::energy, {.kind = Kind::series, .measure = &measures::energy_price});
  static const Section section{
      "blocks",
      "Prices that rise or fall with the energy bought in a period.",
      {
          {.name = "tiers", .kind = Kind::list, .required = true, .section = &tier, .meaning = "In order."},
          {.name = "period",
           .kind = Kind::word,
           .fallback = "month",
           .words = {"year", "month"},
           .meaning = "After which the count starts again. Part of one gets its share of each tier."},
          {.name = "per_day",
           .kind = Kind::flag,
           .fallback = "false",
           .meaning = "If true, `up_to` is for each day of the period."},
          when_field(),
      }};
  return {.name = "blocks", .kind = Kind::named, .section = &section, .meaning = "Further prices per kWh, in tiers."};
}

EnergyBlocks::EnergyBlocks(const Record& terms, Escalation escalation, bool is_netted, const ReadContext& context)
    : escalation_(std::move(escalation)),
      meter_{terms.name, state_name_of(terms.name) + "_energy",
             is_netted ? Meter::Basis::net_energy : Meter::Basis::energy, terms.series("when")},
      ends_(read_tier_ends(terms["tiers"].children, "kWh", context.diagnostics)) {
  for (const Record& tier : terms["tiers"].children) prices_.push_back(tier.series("price"));
  if (std::all_of(prices_.begin(), prices_.end(), [](const Series& price) { return price.is(0); })) return;
  const bool is_monthly = terms.text("period") == "month";
  meter_.periods = is_monthly ? months_to_bill(1, StepsOfMonth::beginning, terms["period"].place, context)
                              : billing_years(context.axis);
  std::erase_if(meter_.periods, [&](const BillingPeriod& period) { return !meter_.counts(period); });
  for (const BillingPeriod& period : meter_.periods) {
    const double days = is_monthly ? period.share * period.days : period.hours() / 24;
    allowances_.push_back(terms.flag("per_day") ? days : period.share);
    for (const Series& price : prices_) {
      const Range range = range_in(price, meter_, period);
      varies_ = varies_ || range.lowest < range.highest;
      meter_.has_falling_prices = meter_.has_falling_prices || range.lowest < 0;
    }
  }
}

Tiers EnergyBlocks::cheapest_tiers(std::size_t period) const {
  Tiers tiers = scaled(ends_, allowances_[period], 1);
  for (std::size_t index = 0; index < tiers.size(); ++index)
    tiers[index].price = range_in(prices_[index], meter_, meter_.periods[period]).lowest;
  return tiers;
}

Tiers EnergyBlocks::mean_tiers(std::size_t period, const TimeSlice& slice, const Series& power) const {
  Tiers tiers = cheapest_tiers(period);
  if (!varies_) return tiers;
  const Series counted = slice.count_in(meter_.periods[period], meter_.when) * power;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    // Net exports in some steps can take the mean outside the range of the prices.
    const Range range = range_in(prices_[index], meter_, meter_.periods[period]);
    const std::optional<double> mean =
        ratio(slice.axis.total(slice.cut(prices_[index]) * counted), slice.axis.total(counted));
    tiers[index].price = std::clamp(mean.value_or(range.lowest), range.lowest, range.highest);
  }
  return tiers;
}

Series EnergyBlocks::price_above_mean(std::size_t period, const TimeSlice& slice, const Series& power) const {
  const Series when = slice.count_in(meter_.periods[period], meter_.when);
  const double energy = slice.axis.integral(when * power);
  const Tiers tiers = mean_tiers(period, slice, power);
  Series above;
  double floor = 0;
  for (std::size_t index = 0; index < tiers.size() && energy > floor; floor = tiers[index++].up_to) {
    const double share = (std::min(energy, tiers[index].up_to) - floor) / energy;
    above = above + share * (slice.cut(prices_[index]) - tiers[index].price);
  }
  return when * above;
}

/// Prices that vary make the cost a product of the tiers' shares and the steps' energies. The first solve then takes
/// each tier's lowest price, which gives a bound, and the second takes the tangent at the first solution.
void EnergyBlocks::build(BillTerms& bill, const Expression& bought, const Expression& sold) const {
  BlockBuilder& builder = bill.builder();
  const TimeSlice& slice = builder.slice();
  const Expression counted = is_netted() ? bought - sold : bought;
  std::optional<Series> earlier = varies_ && slice.is_whole() ? allow_underestimate(builder, "import") : std::nullopt;
  if (earlier && is_netted()) earlier = *earlier - allow_underestimate(builder, "export").value_or(0);
  const std::vector<Expression> energies = meter_.measure(builder, counted);
  Series above_mean;
  for (std::size_t index = 0; index < energies.size(); ++index) {
    if (energies[index].is_known()) continue;
    const BillingPeriod& period = meter_.periods[index];
    const Tiers tiers =
        slice.is_whole() && !earlier ? cheapest_tiers(index) : mean_tiers(index, slice, earlier.value_or(1));
    const double factor = escalation_.levelised * slice.horizon_scale();
    bill.for_period(Cost::imports, period,
                    factor * price_in_tiers(builder, meter_.name_of(period), energies[index], tiers));
    if (earlier) above_mean = above_mean + price_above_mean(index, slice, *earlier);
  }
  if (earlier) bill.per_hour(Cost::imports, escalation_.levelised * above_mean * counted);
}

void EnergyBlocks::account(Ledger& ledger, const Series& bought, const Series& sold) const {
  const Series counted = is_netted() ? bought - sold : bought;
  const std::vector<Reading> energies = meter_.read(ledger, counted);
  const Booking line{.part = Cost::imports, .escalation = escalation_, .item = meter_.label, .is_in_arrears = varies_};
  for (std::size_t index = 0; index < energies.size(); ++index) {
    const BillingPeriod& period = meter_.periods[index];
    if (!ledger.slice().ranges_in(period).empty())
      book_tiers(ledger, line, period, mean_tiers(index, ledger.slice(), counted), energies[index]);
  }
}

}  // namespace gridwright
