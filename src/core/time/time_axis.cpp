#include "core/time/time_axis.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

double share_of_year(std::int64_t seconds) {
  return seconds == seconds_a_leap_year ? 1 : static_cast<double>(seconds) / seconds_a_year;
}

TimeAxis::TimeAxis(Instant start, std::int64_t step_seconds, std::vector<Period> periods, Zone zone)
    : start_(start), step_seconds_(step_seconds), periods_(std::move(periods)), zone_(std::move(zone)) {
  double weighted_steps = 0;
  for (const Period& period : periods_) {
    if (period.start && runs_.empty() && steps_ > 0) runs_.push_back({0, steps_, start_});
    if (period.start) runs_.push_back({steps_, steps_, *period.start});
    steps_ += period.steps;
    if (!runs_.empty()) runs_.back().end = steps_;
    weighted_steps += period.steps * period.weight;
  }
  year_share_ = share_of_year(steps_ * step_seconds_);
  for (Period& period : periods_) period.weight *= steps_ / weighted_steps;
  if (periods_.size() == 1) return;
  std::vector<double> weights;
  for (const Period& period : periods_) weights.insert(weights.end(), period.steps, period.weight);
  weights_ = Series(std::move(weights));
}

Instant TimeAxis::dated_at(int step) const {
  const auto run =
      std::partition_point(runs_.begin(), runs_.end() - 1, [&](const Run& each) { return each.end <= step; });
  return run->start + (step - run->first) * step_seconds_;
}

std::pair<Instant, Instant> TimeAxis::span() const {
  std::pair span(at(0), at(0));
  for (const Run& run : runs()) span = {std::min(span.first, run.start), std::max(span.second, end_of(run.end - 1))};
  return span;
}

std::optional<int> TimeAxis::step_at(Instant instant) const {
  for (const Run& run : runs()) {
    if (instant >= run.start && instant < end_of(run.end - 1))
      return run.first + static_cast<int>((instant - run.start) / step_seconds_);
  }
  return std::nullopt;
}

int TimeAxis::main_year() const {
  return date_of(zone().wall(at(0) + std::min(steps_ * step_seconds_, seconds_a_year) / 2)).year;
}

double TimeAxis::total(const Series& series) const {
  double sum = 0;
  for (int step = 0; step < steps_; ++step) sum += weights_[step] * series[step];
  return sum;
}

Series TimeAxis::period_starts() const { return previous(0.0, 1); }

Series TimeAxis::period_ends() const {
  const Series starts = period_starts();
  return Series::generate(steps_, [&](int step) { return starts[(step + 1) % steps_]; });
}

Series TimeAxis::previous(const Series& series, double before) const {
  std::vector<double> values;
  values.reserve(steps_);
  for (const Period& period : periods_) {
    const auto first = static_cast<int>(values.size());
    values.push_back(before);
    for (int step = first + 1; step < first + period.steps; ++step) values.push_back(series[step - 1]);
  }
  return Series(std::move(values));
}

std::vector<Month> TimeAxis::months() const {
  const Zone clock = zone();
  std::vector<Month> months;
  for (const auto& [first, end_step, start] : runs()) {
    const Instant end = end_of(end_step - 1);
    Date day = date_of(clock.wall(start));
    day.day = 1;
    for (Instant from = clock.readings(day.midnight()).first; from < end;) {
      const Date next = day.next_month();
      const Instant to = clock.readings(next.midnight()).first;
      months.push_back({day, first + static_cast<int>((std::max(from, start) - start) / step_seconds_),
                        first + static_cast<int>((std::min(to, end) - start + step_seconds_ - 1) / step_seconds_),
                        from >= start && to <= end});
      day = next;
      from = to;
    }
  }
  return months;
}

std::pair<int, int> TimeAxis::period_around(int step) const {
  int first = 0;
  for (const Period& period : periods_) {
    if (step < first + period.steps) return {first, first + period.steps};
    first += period.steps;
  }
  return {steps_, steps_};
}

TimeAxis TimeAxis::part(int first, int steps) const {
  TimeAxis cut(at(first), step_seconds_, {{steps}}, zone_);
  cut.weights_ = cut.periods_.front().weight = weights_[first];
  const std::int64_t year = steps_ * step_seconds_ == seconds_a_leap_year ? seconds_a_leap_year : seconds_a_year;
  cut.year_share_ = static_cast<double>(steps * step_seconds_) / static_cast<double>(year);
  return cut;
}

Series TimeAxis::only(int step) const {
  return Series::generate(steps_, [&](int each) { return each == step ? 1 : 0; });
}

int TimeAxis::steps_covering(double hours) const {
  return static_cast<int>(std::clamp<double>(std::ceil(hours / step_hours() - 1e-9), 0, steps_));
}

}  // namespace gridwright
