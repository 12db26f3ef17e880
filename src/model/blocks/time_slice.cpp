#include "model/blocks/time_slice.hpp"

#include <algorithm>

namespace gridwright {
namespace {

TimeAxis axis_of(const TimeAxis& horizon, const RepresentativePeriods& representative) {
  std::vector<Period> periods(representative.chosen.size(), {representative.length, 0});
  for (const int index : representative.represented_by) ++periods[index].weight;
  return {horizon.at(0), horizon.step_seconds(), std::move(periods), horizon.zone()};
}

}  // namespace

TimeSlice::TimeSlice(const TimeAxis& whole) : horizon(whole), axis(whole) {}

TimeSlice::TimeSlice(const TimeAxis& whole, int first_step, int steps)
    : horizon(whole),
      first(first_step),
      axis(whole.part(first, std::min(steps, whole.period_around(first).second - first))),
      is_partial(true) {}

TimeSlice::TimeSlice(const TimeAxis& whole, const RepresentativePeriods& periods)
    : horizon(whole), axis(axis_of(whole, periods)), representative(&periods) {}

int TimeSlice::horizon_step(int step) const {
  if (representative == nullptr) return first + step;
  const int length = representative->length;
  return representative->chosen[step / length] * length + step % length;
}

Series TimeSlice::cut(const Series& series) const {
  if (series.is_constant() || is_whole()) return series;
  return Series::generate(axis.steps(), [&](int step) { return series[horizon_step(step)]; });
}

double TimeSlice::horizon_scale() const {
  if (representative == nullptr) return 1;
  return static_cast<double>(representative->chosen.size()) /
         static_cast<double>(representative->represented_by.size());
}

std::vector<BillingPeriod> TimeSlice::years() const {
  std::vector<BillingPeriod> all = billing_years(horizon);
  std::erase_if(all, [&](const BillingPeriod& year) { return !overlaps(year); });
  return all;
}

std::vector<std::pair<int, int>> TimeSlice::ranges_in(const BillingPeriod& period) const {
  std::vector<std::pair<int, int>> ranges;
  for (const BillingPeriod::Part& part : period.parts) {
    const int from = std::max(part.first_step, first) - first;
    const int to = std::min(part.end_step, end()) - first;
    if (from < to) ranges.emplace_back(from, to);
  }
  return ranges;
}

Series TimeSlice::count_in(const BillingPeriod& period, const Series& when) const {
  std::vector<double> counts(axis.steps());
  if (representative == nullptr) {
    for (const auto& [from, to] : ranges_in(period)) {
      for (int step = from; step < to; ++step) counts[step] = when[first + step];
    }
    return Series(std::move(counts));
  }
  const int length = representative->length;
  const int covered = length * static_cast<int>(representative->represented_by.size());
  for (const BillingPeriod::Part& part : period.parts) {
    for (int step = part.first_step; step < std::min(part.end_step, covered); ++step)
      counts[representative->represented_by[step / length] * length + step % length] += when[step];
  }
  return Series(std::move(counts));
}

Series TimeSlice::hours_in(const BillingPeriod& period) const {
  return axis.step_hours() * (representative != nullptr ? horizon_scale() : axis.weights()) * count_in(period);
}

double TimeSlice::share_of(const BillingPeriod& period) const {
  if (is_whole()) return period.share;
  const Series hours = hours_in(period);
  double sum = 0;
  for (int step = 0; step < axis.steps(); ++step) sum += hours[step];
  return period.share * sum / period.hours();
}

}  // namespace gridwright
