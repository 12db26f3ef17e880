#include "components/grid/billing_demand.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/format.hpp"
#include "model/blocks/time_shift.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

/// Of fewer values than `count`, it is the mean of all.
double mean_of_highest(std::vector<double> values, std::size_t count) {
  std::sort(values.begin(), values.end(), std::greater<>());
  values.resize(std::min(count, values.size()));
  return ratio(std::accumulate(values.begin(), values.end(), 0.0), static_cast<double>(values.size())).value_or(0);
}

/// The mean of the k highest is the least of threshold + the sum of the excesses over it / k.
Expression mean_of_highest(BlockBuilder& builder, const std::string& name, const std::vector<Expression>& peaks,
                           std::size_t count) {
  std::vector<double> known;
  for (const Expression& peak : peaks) {
    if (peak.is_known()) known.push_back(peak.constant[0]);
  }
  if (known.size() == peaks.size()) return mean_of_highest(known, count);
  const Expression threshold = builder.decision(name + "_threshold", {});
  const std::vector<Expression> excesses = builder.decisions(name + "_excess", static_cast<int>(peaks.size()));
  Expression mean = threshold;
  for (std::size_t day = 0; day < peaks.size(); ++day) {
    builder.require_once(fmt::format("{}_day{}", name, day + 1), peaks[day] <= threshold + excesses[day]);
    mean += 1 / static_cast<double>(std::min(count, peaks.size())) * excesses[day];
  }
  return mean;
}

}  // namespace

std::vector<Field> BillingDemand::fields() {
  return {
      {.name = "interval",
       .measure = &measures::duration,
       .range = {0, 24, true},
       .meaning = "The meter bills the mean over each such interval of the clock. By default a step."},
      {.name = "mean_of",
       .kind = Kind::whole,
       .range = {1, 366},
       .fallback = "1",
       .meaning = "It bills the mean of this many highest peaks, on different days."},
      {.name = "coincident_with",
       .kind = Kind::series,
       .measure = &measures::power,
       .meaning = "The load of the utility's system. The import at the time of its peak is billed."},
  };
}

BillingDemand::BillingDemand(const Record& terms, Meter meter, const ReadContext& context) : meter_(std::move(meter)) {
  if (!context.is_sound || !terms.is_sound()) return;
  peaks_ = static_cast<std::size_t>(terms.optional("mean_of").value_or(1));
  if (terms.has("interval")) read_interval(terms["interval"], context);
  if (terms.has("coincident_with")) {
    const Series load = terms.series("coincident_with");
    if (load.is(load[0]) && context.axis.steps() > 1)
      context.diagnostics.fault(terms.place_of("coincident_with"),
                                {"wrong-shape", "This is the same at all times, so it has no peak.",
                                 "Give the system's load, or a series that is 1 at its peaks and else 0."});
    meter_system_peaks(load, context.axis);
  } else if (peaks_ > 1) {
    meter_days(context.axis);
  }
}

void BillingDemand::read_interval(const Record& interval, const ReadContext& context) {
  const TimeAxis& axis = context.axis;
  const std::int64_t seconds = std::llround(interval.value * seconds_an_hour);
  const std::string step = format::duration(axis.step_hours());
  if (seconds < axis.step_seconds()) {
    return context.diagnostics.warn(
        interval.place, {"long-steps",
                         fmt::format("Demand is billed over {}, but steps of {} smooth such peaks away.",
                                     format::duration(interval.value), step),
                         "Use steps of that length if you have the data. The charge may otherwise be too low."});
  }
  const std::int64_t steps = seconds / axis.step_seconds();
  if (seconds % axis.step_seconds() != 0 || seconds_a_day % seconds != 0) {
    return context.diagnostics.fault(
        interval.place,
        {"out-of-range", fmt::format("This has to divide a day, and be a whole number of steps of {}.", step),
         "Change it, or time.step."});
  }
  if (static_cast<std::size_t>(steps * axis.steps()) > most::series_values) {
    return context.diagnostics.fault(
        interval.place,
        {"past-limit",
         fmt::format("Its steps times those of the horizon are past the limit of {}.", most::series_values),
         "Use longer steps."});
  }
  if (steps == 1) return;
  const Zone zone = axis.zone();
  const Series starts = axis.period_starts();
  std::vector<double> position(axis.steps());
  for (int at = 1; at < axis.steps(); ++at) {
    const bool begins = starts[at] > 0 || second_of_day(zone.wall(axis.at(at))) % seconds < axis.step_seconds();
    position[at] = begins ? 0 : position[at - 1] + 1;
  }
  // An interval counts if its last step does.
  std::vector<double> length(axis.steps());
  std::vector<double> when(axis.steps());
  for (int at = axis.steps() - 1, last = at; at >= 0; last = position[at] == 0 ? at - 1 : last, --at) {
    length[at] = position[last] + 1;
    when[at] = meter_.when[last];
  }
  meter_.when = Series(std::move(when));
  intervals_ = {0, Series(std::move(position)), Series(std::move(length))};
  intervals_.longest = static_cast<int>(intervals_.length.highest());
}

void BillingDemand::meter_days(const TimeAxis& axis) {
  std::vector<BillingPeriod> days = calendar_days(axis);
  const auto is_first = [](const BillingPeriod& period) { return !period.is_before_horizon(); };
  const auto first = std::find_if(meter_.periods.begin(), meter_.periods.end(), is_first);
  // A live plan's horizon moves on with time, and its state then holds the month's earlier days.
  if (first != meter_.periods.end() && first->days > 0) {
    const std::vector<BillingPeriod> before = days_before(axis);
    days.insert(days.begin(), before.begin(), before.end());
  }
  for (auto period = meter_.periods.begin(); period != meter_.periods.end(); ++period) {
    period_names_.push_back(meter_.name_of(*period));
    std::vector<std::size_t>& own = days_.emplace_back();
    for (std::size_t index = 0; index < days.size(); ++index) {
      BillingPeriod& day = days[index];
      if (day.is_before_horizon() ? period != first : !period->holds(day.first_step()) || !meter_.counts(day)) continue;
      day.kept_until = std::max({day.kept_until, period->kept_until, period->end_step()});
      own.push_back(index);
    }
  }
  meter_.periods = std::move(days);
}

/// The times are known, so the demand is a weighted sum of the imports, which the meter counts like an energy.
void BillingDemand::meter_system_peaks(const Series& system_load, const TimeAxis& axis) {
  const std::vector<BillingPeriod> days = calendar_days(axis);
  std::vector<double> weights(axis.steps());
  for (const BillingPeriod& period : meter_.periods) {
    std::vector<int> peaks;
    for (const BillingPeriod& day : days) {
      int highest = -1;
      for (int step = day.first_step(); step < day.end_step() && period.holds(day.first_step()); ++step) {
        if (meter_.when[step] > 0 && system_load[step] > (highest < 0 ? 0 : system_load[highest])) highest = step;
      }
      if (highest >= 0) peaks.push_back(highest);
    }
    std::stable_sort(peaks.begin(), peaks.end(),
                     [&](int one, int other) { return system_load[one] > system_load[other]; });
    peaks.resize(std::min(peaks_, peaks.size()));
    for (const int peak : peaks) {
      const int first = peak - static_cast<int>(intervals_.position[peak]);
      const double count = intervals_.length[peak];
      for (int step = first; step < first + count; ++step)
        weights[step] = 1 / (count * static_cast<double>(peaks.size()) * axis.step_hours() * axis.weights()[step]);
    }
  }
  meter_.basis = Meter::Basis::energy;
  meter_.when = Series(std::move(weights));
  intervals_ = {};
}

Expression BillingDemand::running_mean(BlockBuilder& builder, const Expression& bought) const {
  if (intervals_.longest == 1) return bought;
  const Series position = builder.cut(intervals_.position);
  const double before = builder.initial_value(interval_state()).value_or(0);
  Expression sum =
      bought + Series::generate(builder.axis().steps(), [&](int step) { return position[step] > step ? before : 0; });
  for (int back = 1; back < intervals_.longest; ++back)
    sum += position.map([&](double since) { return since >= back ? 1 : 0; }) * earlier(builder.axis(), bought, back);
  builder.carry_over({.name = interval_state(),
                      .kind = StateVariable::Kind::count,
                      .expression = bought,
                      .dimension = Dimension::power,
                      .restarts = position.map([](double since) { return since == 0 ? 1 : 0; })});
  return 1.0 / builder.cut(intervals_.length) * sum;
}

Series BillingDemand::running_mean(const Ledger& ledger, const Series& bought) const {
  if (intervals_.longest == 1) return bought;
  const int first = ledger.slice().first;
  double sum = ledger.initial_value(interval_state()).value_or(0);
  return Series::generate(ledger.axis().steps(), [&](int step) {
    sum = (intervals_.position[first + step] == 0 ? 0 : sum) + bought[step];
    return sum / intervals_.length[first + step];
  });
}

/// The same mean as `mean_of_highest` gives, but a day's excess is a running maximum over its steps. A column for each
/// day would link the whole horizon, and hundreds of those make the staged solver's border dense.
std::vector<Expression> BillingDemand::means_over_horizon(BlockBuilder& builder, const Expression& power,
                                                          const Series& where) const {
  const int steps = builder.axis().steps();
  const std::vector<Expression> thresholds =
      builder.decisions(meter_.label + "_threshold", static_cast<int>(days_.size()));
  const Expression excess = builder.variable(meter_.label + "_excess");
  std::vector<int> period_of_step(steps, -1);
  std::vector<double> follows(steps);
  std::vector<Expression> means(days_.size());
  for (std::size_t period = 0; period < days_.size(); ++period) {
    std::vector<double> is_last(steps);
    double count = 0;
    for (const std::size_t index : days_[period]) {
      const BillingPeriod& day = meter_.periods[index];
      if (day.is_before_horizon()) continue;
      std::fill(period_of_step.begin() + day.first_step(), period_of_step.begin() + day.end_step(), period);
      std::fill(follows.begin() + day.first_step() + 1, follows.begin() + day.end_step(), 1);
      is_last[day.end_step() - 1] = 1;
      ++count;
    }
    if (count == 0) continue;
    means[period] = builder.decision(period_names_[period], {});
    builder.require_sum(period_names_[period], Series(is_last) / std::min(static_cast<double>(peaks_), count) * excess,
                        0, steps, thresholds[period] - means[period] == 0.0);
  }
  const Expression threshold_by_index(Term{thresholds.front().terms.front().first, 1});
  builder.require(meter_.label + "_excess", power <= threshold_by_index.taken_from(period_of_step) + excess,
                  Series::generate(
                      steps, [&](int step) { return period_of_step[step] < 0 ? 0 : where[step] * meter_.when[step]; }));
  builder.require(meter_.label + "_highest", earlier(builder.axis(), excess, 1) <= excess, Series(std::move(follows)));
  return means;
}

std::vector<Expression> BillingDemand::measure(BlockBuilder& builder, const Expression& bought) const {
  const Series ends = Series::combine(builder.cut(intervals_.position), builder.cut(intervals_.length),
                                      [](double since, double length) { return since + 1 == length ? 1 : 0; });
  const Expression power = running_mean(builder, bought);
  const Series where = ends.is(1) ? ends : ends + builder.axis().period_ends();
  if (!days_.empty() && builder.slice().is_whole()) return means_over_horizon(builder, power, where);
  std::vector<Expression> readings = meter_.measure(builder, power, where);
  if (days_.empty()) return readings;
  std::vector<Expression> means;
  means.reserve(days_.size());
  for (std::size_t period = 0; period < days_.size(); ++period) {
    std::vector<Expression> peaks;
    for (const std::size_t day : days_[period]) {
      if (!meter_.periods[day].is_before_horizon() || !readings[day].is_zero()) peaks.push_back(readings[day]);
    }
    means.push_back(mean_of_highest(builder, period_names_[period], peaks, peaks_));
  }
  return means;
}

std::vector<Reading> BillingDemand::read(const Ledger& ledger, const Series& bought) const {
  std::vector<Reading> readings = meter_.read(ledger, running_mean(ledger, bought));
  if (days_.empty()) return readings;
  std::vector<Reading> means;
  means.reserve(days_.size());
  for (const std::vector<std::size_t>& days : days_) {
    std::vector<double> before, after;
    for (const std::size_t day : days) {
      if (meter_.periods[day].is_before_horizon() && readings[day].after == 0) continue;
      before.push_back(readings[day].before);
      after.push_back(readings[day].after);
    }
    means.push_back({mean_of_highest(before, peaks_), mean_of_highest(after, peaks_)});
  }
  return means;
}

}  // namespace gridwright
