#include "model/window.hpp"

#include <algorithm>

namespace gridwright {

namespace {

TimeAxis axis_of(const TimeAxis& horizon, const Sample& sample) {
  std::vector<Period> periods(sample.chosen.size(), {sample.length, 0});
  for (const int index : sample.stands_for) ++periods[index].weight;
  return {horizon.at(0), horizon.step_seconds(), std::move(periods), horizon.zone()};
}

}  // namespace

Window::Window(const TimeAxis& horizon, const Sample& taken)
    : whole(horizon), axis(axis_of(horizon, taken)), sample(&taken) {}

Series Window::cut(const Series& series) const {
  if (series.is_constant() || (!is_part && sample == nullptr)) return series;
  return Series::generate(axis.steps(), [&](int step) { return series[source(step)]; });
}

Window::Window(const TimeAxis& horizon) : whole(horizon), axis(horizon) {}

Window::Window(const TimeAxis& horizon, int first_step, int steps, State before)
    : whole(horizon),
      first(first_step),
      axis(horizon.part(first, std::min(steps, horizon.period_around(first).second - first))),
      is_part(true),
      state(std::move(before)) {}

std::vector<BillingPeriod> Window::years() const {
  std::vector<BillingPeriod> all = billing_years(whole);
  std::erase_if(all, [&](const BillingPeriod& year) { return !overlaps(year); });
  return all;
}

std::vector<std::pair<int, int>> Window::ranges_in(const BillingPeriod& period) const {
  std::vector<std::pair<int, int>> ranges;
  for (const BillingPeriod::Part& part : period.parts) {
    const int from = std::max(part.first_step, first) - first;
    const int to = std::min(part.end_step, end()) - first;
    if (from < to) ranges.emplace_back(from, to);
  }
  return ranges;
}

Series Window::count_in(const BillingPeriod& period, const Series& when) const {
  std::vector<double> counts(axis.steps());
  if (sample == nullptr) {
    for (const auto& [from, to] : ranges_in(period)) {
      for (int step = from; step < to; ++step) counts[step] = when[first + step];
    }
    return Series(std::move(counts));
  }
  const int length = sample->length;
  const int covered = length * static_cast<int>(sample->stands_for.size());
  for (const BillingPeriod::Part& part : period.parts) {
    for (int step = part.first_step; step < std::min(part.end_step, covered); ++step)
      counts[sample->stands_for[step / length] * length + step % length] += when[step];
  }
  return Series(std::move(counts));
}

Series Window::hours_in(const BillingPeriod& period) const {
  return axis.step_hours() * (sample != nullptr ? sample->scale() : axis.weights()) * count_in(period);
}

double Window::share_of(const BillingPeriod& period) const {
  if (!is_part && sample == nullptr) return period.share;
  const Series hours = hours_in(period);
  double sum = 0;
  for (int step = 0; step < axis.steps(); ++step) sum += hours[step];
  return period.share * sum / period.hours();
}

std::optional<double> Window::carried(const std::string& owner, const std::string& name) const {
  const auto found = state.find({owner, name});
  return found == state.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace gridwright
