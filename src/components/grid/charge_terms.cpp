#include <fmt/core.h>

#include <algorithm>

#include "components/grid/charge.hpp"

namespace gridwright {
namespace {

Field period_field(std::string_view name, std::string_view fallback, std::string_view meaning) {
  return {.name = name, .kind = Kind::word, .fallback = fallback, .words = {"year", "month"}, .meaning = meaning};
}

Field peak_period_field(std::string_view name, std::string_view fallback, std::string_view meaning) {
  static constexpr Measure months{"a number of months", "month", "months"};
  Field field = period_field(name, fallback, meaning);
  field.kind = Kind::whole;
  field.measure = &months;
  field.range = {1, 12};
  return field;
}

/// Calendar months joined `span` at a time, counted from each January.
std::vector<Month> billing_months(const TimeAxis& axis, int span) {
  std::vector<Month> joined;
  for (const Month& month : axis.months()) {
    Date first = month.first_day;
    first.month -= (first.month - 1) % span;
    if (joined.empty() || joined.back().first_day.midnight() != first.midnight())
      joined.push_back({first, month.first_step, month.end_step, first.month == month.first_day.month});
    joined.back().end_step = month.end_step;
    joined.back().whole = joined.back().whole && month.whole;
  }
  const int last = axis.months().back().first_day.month;
  if (last % span != 0 && last != 12) joined.back().whole = false;
  return joined;
}

double days_in(const Month& month) {
  return static_cast<double>(month.first_day.next_month().midnight() - month.first_day.midnight()) / seconds_a_day;
}

Field when_field() {
  return {.name = "when",
          .kind = Kind::series,
          .measure = &measures::share,
          .range = ranges::share,
          .fallback = "1",
          .meaning = "1 at the times that count, else 0."};
}

Section tier_section(std::string_view name, const Measure& amount, const Measure& price, Range prices) {
  return {name,
          "A stretch with its own price.",
          {
              {.name = "up_to",
               .measure = &amount,
               .range = ranges::positive,
               .meaning = "Where it ends, counted from zero. The last tier has no end."},
              {.name = "price",
               .measure = &price,
               .range = prices,
               .required = true,
               .meaning = "For what falls into this tier."},
          }};
}

}  // namespace

std::vector<Field> Charge::fields() {
  static const Section power_tier =
      tier_section("demand tier", measures::power, measures::yearly_power_price, ranges::not_negative);
  static const Section energy_tier = tier_section("block", measures::energy, measures::energy_price, ranges::any);
  static const Section demand_charge{"demand charge",
                                     "A price on the highest import within a window of time.",
                                     {
                                         {.name = "price",
                                          .measure = &measures::yearly_power_price,
                                          .range = ranges::not_negative,
                                          .meaning = "Per kW, in each period."},
                                         {.name = "tiers",
                                          .kind = Kind::list,
                                          .section = &power_tier,
                                          .excludes = {"price"},
                                          .meaning = "Prices that rise or fall with the peak."},
                                         peak_period_field("period", "month", "As `peak_period`."),
                                         when_field(),
                                     },
                                     {"price", "tiers"}};
  static const Section blocks{
      "blocks",
      "Prices that rise or fall with the energy bought in a period.",
      {
          {.name = "tiers", .kind = Kind::list, .required = true, .section = &energy_tier, .meaning = "In order."},
          period_field("period", "month",
                       "After which the count starts again. Part of one gets its share of each tier."),
          {.name = "per_day",
           .kind = Kind::flag,
           .fallback = "false",
           .meaning = "If true, `up_to` is for each day of the period."},
          when_field(),
      }};
  Field peak_period = peak_period_field("peak_period", "year",
                                        "`year` charges it for each billing year. `month` charges it in full for each "
                                        "calendar month touched, and `3 months` for each quarter.");
  peak_period.needs = {"peak_charge"};
  return {
      {.name = "peak_charge",
       .measure = &measures::yearly_power_price,
       .range = ranges::not_negative,
       .meaning = "Paid on the highest import in each `peak_period`."},
      peak_period,
      {.name = "demand_charges",
       .kind = Kind::named,
       .section = &demand_charge,
       .meaning = "Further charges on peaks."},
      {.name = "blocks", .kind = Kind::named, .section = &blocks, .meaning = "Further prices per kWh, in tiers."},
  };
}

std::vector<Charge> Charge::read_all(const Record& terms, const ReadContext& context) {
  std::vector<Charge> charges;
  if (terms.has("peak_charge")) {
    Record plain{.section = terms.section->find("demand_charges")->section};
    plain.children.emplace_back(terms["peak_charge"]).name = "price";
    charges.push_back({"Peak charge", Dimension::power, plain, terms["peak_period"], context});
  }
  for (const Record& entry : terms["demand_charges"].children)
    charges.push_back({entry.name, Dimension::power, entry, entry["period"], context});
  for (const Record& entry : terms["blocks"].children)
    charges.push_back({entry.name, Dimension::energy, entry, entry["period"], context});
  return charges;
}

Charge::Charge(std::string label, Dimension basis, const Record& terms, const Record& period,
               const ReadContext& context)
    : label_(std::move(label)), basis_(basis), when_(terms.has("when") ? terms.series("when") : 1) {
  const int months = period.word == "month" ? 1 : (period.value >= 1 ? static_cast<int>(period.value) : 0);
  const TimeAxis& axis = context.axis;
  const std::vector<Tier> tiers = read_tiers(terms, months, context.diagnostics);
  if (std::all_of(tiers.begin(), tiers.end(), [](const Tier& tier) { return tier.price == 0; })) return;
  const bool per_day = basis_ == Dimension::energy && terms.flag("per_day");
  if (months > 0) {
    add_months(tiers, months, per_day, period.place, context);
    return;
  }
  for (const BillingPeriod& year : billing_years(axis)) {
    if (basis_ == Dimension::power) {
      add_period(year, tiers, 1, year.share);
    } else {
      add_period(year, tiers, per_day ? year.hours() / 24 : year.share, 1);
    }
  }
}

std::vector<Charge::Tier> Charge::read_tiers(const Record& terms, int months, Diagnostics& diagnostics) const {
  const bool monthly = months > 0;
  std::vector<Tier> tiers;
  std::vector<Record> listed = terms["tiers"].children;
  if (!terms.has("tiers")) {
    // A single price is one tier without an end.
    listed.push_back({.place = terms.place, .section = terms.section->find("tiers")->section});
    if (basis_ == Dimension::power) listed.back().entry("price") = terms["price"];
  }
  for (const Record& tier : listed) {
    const Record& price = tier["price"];
    if (price.per_years > 0 && (price.per_years < 1) != monthly) {
      diagnostics.fault(price.place,
                        {"conflict",
                         fmt::format("The charge is per {}, but its period is {}.", monthly ? "year" : "month",
                                     months > 1 ? "in months" : (monthly ? "a month" : "a year")),
                         "Make them agree, or write the charge per kW alone."});
    }
    const double up_to = tier.optional("up_to").value_or(infinity);
    if (tier.has("up_to") == (&tier == &listed.back()) || (!tiers.empty() && up_to <= tiers.back().up_to)) {
      diagnostics.fault(tier.place_of("up_to"), {"conflict", "The tiers do not follow each other from zero to no end.",
                                                 fmt::format("Give each but the last a rising up_to, in {}.",
                                                             basis_ == Dimension::power ? "kW" : "kWh")});
    }
    tiers.push_back({up_to, price.value * (price.per_years > 0 ? price.per_years * std::max(months, 1) : 1)});
  }
  return tiers;
}

void Charge::add_months(const std::vector<Tier>& tiers, int span, bool per_day, const Place& place,
                        const ReadContext& context) {
  const TimeAxis& axis = context.axis;
  if (axis.periods().size() > 1) {
    context.diagnostics.fault(
        place, {"not-applicable", "Weighted periods have no calendar months.", "Bill by the year, or use time.steps."});
  }
  const std::vector<Month> months = billing_months(axis, span);
  const bool is_peak = basis_ == Dimension::power;
  std::vector<BillingPeriod> periods;
  for (const Month& month : months) {
    const std::string name = fmt::format("{:04}-{:02}", month.first_day.year, month.first_day.month);
    // A step's energy belongs to the month in which the step begins.
    const int first = is_peak || periods.empty() ? month.first_step : periods.back().end_step();
    BillingPeriod period{name, {{first, month.end_step, axis.step_hours(), name}}};
    if (!month.whole) period.share = period.hours() / 24 / days_in(month);
    periods.push_back(std::move(period));
  }
  // Whole years that start inside a month end inside the same one, and the two parts are billed as one month.
  const bool wraps = months.size() > 1 && !months.front().whole && !months.back().whole &&
                     months.front().first_day.month == months.back().first_day.month && lasts_whole_years(axis);
  if (wraps) {
    periods.front().parts.push_back(periods.back().parts.front());
    periods.front().share = 1;
    periods.pop_back();
  }
  for (std::size_t index = 0; index < periods.size(); ++index) {
    const BillingPeriod& period = periods[index];
    add_period(period, tiers, is_peak ? 1 : period.share * (per_day ? days_in(months[index]) : 1), 1);
    if (!is_peak || months[index].whole || wraps || !context.chooses_sizes) continue;
    context.diagnostics.warn(place, {"partial-month",
                                     fmt::format("The horizon covers only part of the {} {}, but its peak is "
                                                 "charged in full, which favours sizes that cut peaks.",
                                                 span == 1 ? "month" : "period from", period.name),
                                     "Model whole months."});
  }
}

void Charge::add_period(BillingPeriod period, std::vector<Tier> tiers, double allowance, double weight) {
  const auto counts = [&](const BillingPeriod::Part& part) {
    return part.first_step < part.end_step &&
           when_.part(part.first_step, part.end_step - part.first_step).highest() > 0;
  };
  if (std::none_of(period.parts.begin(), period.parts.end(), counts)) return;
  for (Tier& tier : tiers) tier = {tier.up_to * allowance, tier.price * weight};
  periods_.push_back({std::move(period), std::move(tiers)});
}

}  // namespace gridwright
