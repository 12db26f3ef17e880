#include "input/series/whole_year.hpp"

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"

namespace gridwright {
namespace {

constexpr double common_year_hours = static_cast<double>(seconds_a_year) / seconds_an_hour;

/// An axis of a single step. A series resampled to it gives its mean between the two instants.
TimeAxis single_step(Instant from, Instant to, const TimeAxis& horizon) {
  return {from, to - from, {{1}}, horizon.zone()};
}

TimeAxis calendar_year(const TimeAxis& horizon) {
  const Zone zone = horizon.zone();
  const Instant start = zone.readings(Date{horizon.main_year(), 1, 1}.midnight()).first;
  return single_step(start, zone.years_after(start, 1), horizon);
}

/// The year of samples around the horizon, counted from the first stamp. If that year is incomplete, the last 365 days.
TimeAxis year_of_samples(const Samples& samples, const TimeAxis& horizon) {
  const Zone zone = horizon.zone();
  const Instant first = samples.edges.front();
  const Instant end = samples.edges.back();
  const Instant middle = std::min(horizon.at(horizon.steps() / 2), end - 1);
  int count = 0;
  while (zone.years_after(first, count + 1) <= middle) ++count;
  const Instant to = zone.years_after(first, count + 1);
  return to <= end ? single_step(std::max(first, zone.years_after(first, count)), to, horizon)
                   : single_step(end - seconds_a_year, end, horizon);
}

std::optional<WholeYear> mean_without_gaps(const Samples& samples, const Placement& placement, const TimeAxis& axis,
                                           double hours) {
  const auto mean_of = [&](const auto& value_of) {
    Samples mapped = samples;
    std::transform(mapped.values.begin(), mapped.values.end(), mapped.values.begin(), value_of);
    return axis.total(lay_on_axis(mapped, axis, placement)) / axis.steps();
  };
  const double gaps = samples.gap_count() == 0 ? 0 : mean_of([](double value) { return std::isnan(value) ? 1 : 0; });
  if (gaps >= 1) return std::nullopt;
  return WholeYear{mean_of([](double value) { return std::isnan(value) ? 0 : value; }) / (1 - gaps), hours, gaps};
}

/// Rows without stamps take one step each, from the horizon's start.
std::optional<WholeYear> year_of_rows(const Samples& samples, const Placement& placement, const TimeAxis& horizon) {
  const std::int64_t step = horizon.step_seconds();
  const std::int64_t count = std::ssize(samples.values);
  const std::int64_t rows = count * step == seconds_a_leap_year ? count : (seconds_a_year + step / 2) / step;
  if (count < rows && !placement.repeat) return std::nullopt;
  const TimeAxis axis(horizon.at(0), step, {{static_cast<int>(std::min(count, rows))}}, horizon.zone());
  return mean_without_gaps(samples, placement, axis,
                           rows * step == seconds_a_leap_year ? common_year_hours + 24 : common_year_hours);
}

}  // namespace

WholeYear whole_year_of(const std::function<Series(const TimeAxis&)>& generate, const TimeAxis& horizon) {
  const TimeAxis year = calendar_year(horizon);
  return {generate(year)[0], year.step_hours()};
}

std::optional<WholeYear> whole_year_of(const Samples& samples, const Placement& placement, const TimeAxis& horizon) {
  // A loop that starts again in each period has no year, so its weighted periods get the yearly energy.
  if (placement.restarts) return std::nullopt;
  if (!samples.is_stamped()) return year_of_rows(samples, placement, horizon);
  const Instant first = samples.edges.front();
  const Instant end = samples.edges.back();
  const bool is_short = end - first < seconds_a_year;
  TimeAxis year = calendar_year(horizon);
  if (is_short && placement.repeat)
    return mean_without_gaps(samples, placement, single_step(first, end, horizon), year.step_hours());
  if (!placement.is_endless(samples) && (year.at(0) < first || year.at(1) > end)) {
    if (is_short) return std::nullopt;
    year = year_of_samples(samples, horizon);
  }
  try {
    return mean_without_gaps(samples, placement, year, year.step_hours());
  } catch (const InputError&) {
    return std::nullopt;  // They are aligned by date, and lack some of the year's dates.
  }
}

}  // namespace gridwright
