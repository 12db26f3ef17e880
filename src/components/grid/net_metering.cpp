#include "components/grid/net_metering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "components/grid/tiers.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

Series where_positive(const Series& series) {
  return series.map([](double value) { return value > 0 ? 1 : 0; });
}

/// The values above 0 that a series has in a period. It stops counting after `most`.
std::set<double> levels_in(const Series& series, const TimeSlice& slice, const BillingPeriod& period,
                           std::size_t most) {
  std::set<double> levels;
  for (const auto& [first, end] : slice.ranges_in(period)) {
    for (int step = first; step < end && levels.size() <= most; ++step) {
      if (series[step] > 0) levels.insert(series[step]);
    }
  }
  return levels;
}

}  // namespace

Field NetMetering::field() {
  return {.name = "netting",
          .kind = Kind::word,
          .fallback = "none",
          .words = {"none", "month", "rollover", "year"},
          .meaning =
              "Net metering: exports earn the import's `price`, up to the kWh that are imported in the month or "
              "the billing year. With `rollover`, a month's surplus counts against the later months of its year."};
}

NetMetering::NetMetering(const Record& netting, const ReadContext& context) {
  if (netting.word.empty() || netting.word == "none") return;
  kind_ = static_cast<Netting>(index_of(field().words, netting.word));
  const std::vector<BillingPeriod> years = billing_years(context.axis);
  periods_ = kind_ == Netting::year ? years : months_to_bill(1, StepsOfMonth::beginning, netting.place, context);
  const bool rolls_over = kind_ == Netting::rollover;
  if (rolls_over) periods_ = calendar_months(context.axis);
  const auto year_of = [&](const BillingPeriod& month) {
    return std::find_if(years.begin(), years.end(),
                        [&](const BillingPeriod& year) { return year.holds(month.first_step()); });
  };
  for (std::size_t index = 0; index < periods_.size(); ++index) {
    const bool follows = rolls_over && index > 0 && year_of(periods_[index]) == year_of(periods_[index - 1]);
    earliest_.push_back(follows ? earliest_.back() : index);
  }
}

Expression NetMetering::credit_by_level(BillTerms& bill, const BillingPeriod& period, const Expression& sold,
                                        const Series& premium, const std::set<double>& levels) {
  BlockBuilder& builder = bill.builder();
  const Series hours = builder.slice().hours_in(period);
  Expression sum;
  int number = 0;
  for (const double level : levels) {
    const std::string name = period.qualify(fmt::format("credited_{}", ++number));
    const Expression energy = builder.decision(name, {});
    const Series counts = premium.map([&](double value) { return value == level ? 1 : 0; });
    builder.require_sum(name, -1.0 * hours * counts * sold, 0, builder.axis().steps(), energy <= 0.0);
    bill.for_period(Cost::exports, period, -level * energy);
    sum += energy;
  }
  return sum;
}

/// In each period: credited + unused = imports + what the next period of its year leaves unused. A tariff with a few
/// prices needs a column only for each of these, and not for each step.
void NetMetering::build(BillTerms& bill, const Expression& bought, const Expression& sold,
                        const Series& premium) const {
  constexpr std::size_t most_levels = 6;
  BlockBuilder& builder = bill.builder();
  const TimeSlice& slice = builder.slice();
  if (slice.is_partial) return bill.per_hour(Cost::exports, -1.0 * maximum(premium, 0) * sold);
  std::vector<std::set<double>> levels;
  for (const BillingPeriod& period : periods_) {
    if (slice.is_whole()) levels.push_back(levels_in(premium, slice, period, most_levels));
  }
  const bool is_by_level = slice.is_whole() && std::all_of(levels.begin(), levels.end(),
                                                           [](const auto& each) { return each.size() <= most_levels; });
  Expression in_step;
  if (!is_by_level) {
    in_step = builder.variable("credited");
    builder.require("credited", in_step <= sold);
    bill.per_hour(Cost::exports, -1.0 * premium * in_step);
  }
  const std::vector<Expression> unused = builder.decisions("unused_imports", static_cast<int>(periods_.size()));
  for (std::size_t index = 0; index < periods_.size(); ++index) {
    const BillingPeriod& period = periods_[index];
    const bool is_followed = index + 1 < periods_.size() && earliest_[index + 1] == earliest_[index];
    const Expression by_level =
        is_by_level ? credit_by_level(bill, period, sold, premium, levels[index]) : Expression();
    builder.require_sum(period.qualify("netting"), slice.hours_in(period) * (in_step - bought), 0,
                        builder.axis().steps(),
                        by_level + unused[index] == (is_followed ? unused[index + 1] : Expression()));
  }
}

/// The limits are nested, so it is best to credit the exports with the highest premium first.
Series NetMetering::credited(const TimeSlice& slice, const Series& bought, const Series& sold,
                             const Series& premium) const {
  if (slice.is_partial) return where_positive(premium) * sold;
  const Series hours = slice.axis.step_hours() * slice.axis.weights();
  std::vector<double> room(periods_.size());  // The imports of each period and the later ones that it may use.
  std::vector<std::pair<int, std::size_t>> exports;
  for (std::size_t index = 0; index < periods_.size(); ++index) {
    double imports = 0;
    for (const auto& [first, end] : slice.ranges_in(periods_[index])) {
      for (int step = first; step < end; ++step) {
        imports += hours[step] * bought[step];
        if (premium[step] > 0 && sold[step] > 0) exports.emplace_back(step, index);
      }
    }
    for (std::size_t user = earliest_[index]; user <= index; ++user) room[user] += imports;
  }
  std::stable_sort(exports.begin(), exports.end(),
                   [&](const auto& one, const auto& other) { return premium[one.first] > premium[other.first]; });
  std::vector<double> part(slice.axis.steps());
  for (const auto& [step, index] : exports) {
    const std::span<double> limits = std::span(room).subspan(earliest_[index], index - earliest_[index] + 1);
    part[step] = std::clamp(*std::min_element(limits.begin(), limits.end()) / hours[step], 0.0, sold[step]);
    for (double& limit : limits) limit -= hours[step] * part[step];
  }
  return Series(std::move(part));
}

}  // namespace gridwright
