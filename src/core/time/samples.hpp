#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/time/time_axis.hpp"

namespace gridwright {

/// A series as it was given, before it is resampled to a scenario's time axis.
struct Samples {
  std::vector<double> values;  ///< NaN marks a gap.
  /// The bounds of the values' intervals, one more than there are values. Empty if each value is for one step.
  std::vector<Instant> edges;
  std::string file;        ///< Empty for a list in the scenario.
  std::vector<int> lines;  ///< Each value's line in the file, or 0.
  bool typical = false;    ///< A typical year, which can represent any year.
  bool irregular = false;  ///< Its intervals have no common length.
  int clock_offset = 0;    ///< The offset from UTC of the clock that says when its days begin.

  [[nodiscard]] bool is_stamped() const { return !edges.empty(); }
  [[nodiscard]] std::size_t size() const { return values.size(); }
  [[nodiscard]] std::int64_t seconds(std::size_t index) const { return edges[index + 1] - edges[index]; }
  [[nodiscard]] double hours(std::size_t index) const { return static_cast<double>(seconds(index)) / seconds_an_hour; }
  [[nodiscard]] int line(std::size_t index) const { return lines.empty() ? 0 : lines[index]; }
  /// The interval that holds an instant between the first edge and the last.
  [[nodiscard]] std::size_t index_at(Instant instant) const;
  [[nodiscard]] std::int64_t mean_seconds() const { return (edges.back() - edges.front()) / std::ssize(values); }
  /// The most common length of an interval.
  [[nodiscard]] std::int64_t usual_seconds() const;
  /// The first edge, or for irregular samples the next time at which a step of this length begins on their clock.
  [[nodiscard]] Instant first_whole_step(std::int64_t step_seconds) const;
  [[nodiscard]] std::size_t gap_count() const;
};

/// How samples are mapped to an axis whose dates they do not cover.
struct Placement {
  enum class Calendar {
    own,
    dates,     ///< The same date of another year.
    weekdays,  ///< The nearest day of another year with the same weekday, by the wall clock.
  };

  bool repeat = false;
  bool restarts = false;  ///< Whether the loop begins again, with its first value, in each period.
  Calendar calendar = Calendar::own;
  std::optional<int> year;  ///< The year of the samples to use.

  /// Whether the samples, placed like this, fit a horizon of any length.
  [[nodiscard]] bool is_endless(const Samples& samples) const {
    return repeat || samples.typical || calendar != Calendar::own;
  }
};

/// Resamples to the axis: values are averaged over longer steps, and held over shorter ones. A step in which `needed`
/// is 0 takes the value of the next needed step, or else of the last. Throws InputError for a gap, or if the samples do
/// not cover the axis.
Series lay_on_axis(const Samples& samples, const TimeAxis& axis, const Placement& placement = {},
                   const Series& needed = 1);

/// Joins one series for each period, which is given by its first step and its length.
Series by_period(const TimeAxis& axis, const std::function<Series(int first, int steps)>& values_of);

/// Resamples irregular samples to steps of equal length, from the first whole step to the last. Amounts are spread
/// evenly over their intervals and added up; other values are averaged. A step that touches a gap becomes a gap.
Samples in_equal_steps(const Samples& samples, std::int64_t step_seconds, bool are_amounts);

/// The mean over each step of a function of the wall clock, which changes only at multiples of `resolution` seconds.
Series follow_wall_clock(const TimeAxis& axis, std::int64_t resolution,
                         const std::function<double(WallTime)>& value_at);

}  // namespace gridwright
