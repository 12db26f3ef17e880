#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/series.hpp"
#include "core/time/calendar.hpp"

namespace gridwright {

/// A run of consecutive steps. Nothing carries over from one period into the next.
struct Period {
  int steps = 0;
  double weight = 1;
  std::optional<Instant> start;  ///< Without one, it begins where the period before it ends.
};

/// A calendar month in the axis's zone, and the steps that touch it.
struct Month {
  Date first_day;
  int first_step = 0;
  int end_step = 0;
  bool whole = false;
};

/// A duration in years of 8760 hours. A leap year's 8784 hours also count as exactly 1.
double share_of_year(std::int64_t seconds);

/// Steps of equal length, in periods. Periods with a start of their own can lie anywhere in the calendar.
class TimeAxis {
 public:
  TimeAxis() : TimeAxis(0, seconds_an_hour, {{1}}, Zone()) {}
  /// Scales the periods' weights to a mean of 1 over the steps.
  TimeAxis(Instant start, std::int64_t step_seconds, std::vector<Period> periods, Zone zone);

  [[nodiscard]] int steps() const { return steps_; }
  [[nodiscard]] std::int64_t step_seconds() const { return step_seconds_; }
  [[nodiscard]] double step_hours() const { return static_cast<double>(step_seconds_) / seconds_an_hour; }
  /// When a step begins. Steps before the first and after the last continue the nearest period.
  [[nodiscard]] Instant at(int step) const { return is_dated() ? dated_at(step) : start_ + step * step_seconds_; }
  [[nodiscard]] Instant end_of(int step) const { return at(step) + step_seconds_; }
  /// Whether any period has a start of its own.
  [[nodiscard]] bool is_dated() const { return !runs_.empty(); }
  /// The start that the axis was given. It is that of the first step, unless the first period has its own.
  [[nodiscard]] Instant origin() const { return start_; }
  /// The earliest and the latest instant of all steps.
  [[nodiscard]] std::pair<Instant, Instant> span() const;
  /// The step that holds an instant, if there is one.
  [[nodiscard]] std::optional<int> step_at(Instant instant) const;
  /// A copy, because a Zone is not to be shared between threads.
  [[nodiscard]] Zone zone() const { return zone_; }
  [[nodiscard]] const std::vector<Period>& periods() const { return periods_; }
  [[nodiscard]] const Series& weights() const { return weights_; }

  /// The horizon's `share_of_year`. The shares of its parts add up to it.
  [[nodiscard]] double year_share() const { return year_share_; }
  /// The calendar year that holds the middle of the horizon's first year.
  [[nodiscard]] int main_year() const;
  /// The weighted sum of a series over the steps.
  [[nodiscard]] double total(const Series& series) const;
  /// The weighted energy of a power.
  [[nodiscard]] double integral(const Series& power) const { return total(power) * step_hours(); }
  /// 1 at the first step of each period, else 0.
  [[nodiscard]] Series period_starts() const;
  /// 1 at the last step of each period, else 0.
  [[nodiscard]] Series period_ends() const;
  /// The value one step earlier; `before` at the first step of a period.
  [[nodiscard]] Series previous(const Series& series, double before) const;
  /// In the order of the steps. A month that two dated periods touch is listed for each.
  [[nodiscard]] std::vector<Month> months() const;
  /// The first step of the period that holds `step`, and the first step after that period.
  [[nodiscard]] std::pair<int, int> period_around(int step) const;
  /// An axis of some steps within one period. They keep their weight.
  [[nodiscard]] TimeAxis part(int first, int steps) const;
  /// 1 at this step, else 0.
  [[nodiscard]] Series only(int step) const;
  /// The number of whole steps that cover a duration.
  [[nodiscard]] int steps_covering(double hours) const;

 private:
  /// Steps that follow each other in the calendar too.
  struct Run {
    int first = 0;
    int end = 0;
    Instant start = 0;
  };

  [[nodiscard]] Instant dated_at(int step) const;
  [[nodiscard]] std::vector<Run> runs() const { return is_dated() ? runs_ : std::vector<Run>{{0, steps_, start_}}; }

  Instant start_;
  std::int64_t step_seconds_;
  std::vector<Period> periods_;
  Zone zone_;
  int steps_ = 0;
  double year_share_ = 0;
  Series weights_ = 1;
  std::vector<Run> runs_;  ///< Empty unless a period has a start of its own.
};

}  // namespace gridwright
