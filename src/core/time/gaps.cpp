#include "core/time/gaps.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/bounds.hpp"
#include "core/format.hpp"

namespace gridwright {
namespace {

/// At either end of the series, the nearest value is held.
void bridge(std::vector<double>& values, std::size_t first, std::size_t end, bool linear) {
  const double before = first > 0 ? values[first - 1] : (end < values.size() ? values[end] : missing);
  const double after = end < values.size() && linear ? values[end] : before;
  for (std::size_t index = first; index < end; ++index) {
    values[index] =
        before + (after - before) * static_cast<double>(index - first + 1) / static_cast<double>(end - first + 1);
  }
}

/// Takes the value one cycle earlier, or else one cycle later.
void copy_across(Samples& samples, std::int64_t cycle, const TimeAxis& axis) {
  const auto count = std::ssize(samples.values);
  const Zone zone = axis.zone();
  const auto shifted = [&](std::int64_t index, std::int64_t seconds) -> std::int64_t {
    if (!samples.is_stamped()) return index + seconds / axis.step_seconds();
    const Instant instant = zone.readings(zone.wall(samples.edges[index]) + seconds).first;
    return instant < samples.edges.front() ? -1 : static_cast<std::int64_t>(samples.index_at(instant));
  };
  const auto copy = [&](std::int64_t index, std::int64_t seconds) {
    if (!std::isnan(samples.values[index])) return;
    const std::int64_t source = shifted(index, seconds);
    if (source >= 0 && source < count) samples.values[index] = samples.values[source];
  };
  for (std::int64_t index = 0; index < count; ++index) copy(index, -cycle);
  for (std::int64_t index = count - 1; index >= 0; --index) copy(index, cycle);
}

}  // namespace

std::vector<std::pair<std::size_t, std::size_t>> find_gaps(const Samples& samples) {
  std::vector<std::pair<std::size_t, std::size_t>> gaps;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    if (!std::isnan(samples.values[index])) continue;
    if (gaps.empty() || gaps.back().second < index) gaps.emplace_back(index, index);
    gaps.back().second = index + 1;
  }
  return gaps;
}

std::optional<Problem> fill_gaps(Samples& samples, const Fill& fill, const TimeAxis& axis) {
  const auto gaps = find_gaps(samples);
  if (gaps.empty()) return std::nullopt;
  const std::size_t count = samples.gap_count();
  auto longest = gaps.front();
  for (const auto& [first, end] : gaps) {
    if (end - first > longest.second - longest.first) longest = {first, end};
    if (fill.method == Fill::Method::constant)
      std::fill(&samples.values[first], samples.values.data() + end, fill.value);
    if (fill.method == Fill::Method::linear || fill.method == Fill::Method::previous)
      bridge(samples.values, first, end, fill.method == Fill::Method::linear);
  }
  if (fill.method == Fill::Method::day) copy_across(samples, seconds_a_day, axis);
  if (fill.method == Fill::Method::week) copy_across(samples, 7 * seconds_a_day, axis);
  if (samples.gap_count() > 0)
    refuse({}, {"gap", "The series has too few values to fill its gaps this way.",
                "Check the column, or fill with a number."});

  const std::array<std::string, 5> ways{"with " + format::number(fill.value), "linearly", "with the value before",
                                        "from the day before", "from the week before"};
  const Instant start = samples.is_stamped() ? samples.edges[longest.first] : axis.at(static_cast<int>(longest.first));
  return Problem{
      "filled",
      fmt::format("Filled {} of {} {}, in {}. The longest has {}, from {}.", format::number(static_cast<double>(count)),
                  format::count(static_cast<double>(samples.size()), "value"),
                  ways[static_cast<std::size_t>(fill.method)], format::count(static_cast<double>(gaps.size()), "gap"),
                  format::count(static_cast<double>(longest.second - longest.first), "value"),
                  axis.zone().display(start))};
}

}  // namespace gridwright
