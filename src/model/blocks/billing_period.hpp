#pragma once

#include <string>
#include <vector>

#include "core/time/time_axis.hpp"

namespace gridwright {

/// The steps over which a peak or an energy is counted before the count starts again: a billing year or a month.
struct BillingPeriod {
  /// Consecutive steps of one weight.
  struct Part {
    int first_step = 0;
    int end_step = 0;
    double weighted_step_hours = 0;
    std::string name;  ///< What a state calls the period during these steps.
  };

  std::string name;         ///< On the bill. Empty for a horizon's only billing year.
  std::vector<Part> parts;  ///< In order, and at least one.
  double share = 1;         ///< The share of a full period that it covers, times its weight.
  bool is_whole = true;     ///< False for months that the horizon covers only in part.
  double days = 0;          ///< For months, the days of the first one.
  int kept_until = 0;       ///< The step up to which later periods need its figures, if that is after its end.

  [[nodiscard]] int first_step() const { return parts.front().first_step; }
  [[nodiscard]] int end_step() const { return parts.back().end_step; }
  /// Such a period has no steps. It is there for what a state says about it.
  [[nodiscard]] bool is_before_horizon() const { return end_step() == 0; }
  [[nodiscard]] bool holds(int step) const;
  /// The share of its steps that another period has too.
  [[nodiscard]] double share_within(const BillingPeriod& other) const;
  /// Its weighted hours from a step of the horizon on.
  [[nodiscard]] double hours(int from_step = 0) const;
  /// The name of its own column or row, as in "band_peak_2026".
  [[nodiscard]] std::string qualify(const std::string& figure) const;
  /// The name of one of its figures in the state before a step. For the current billing year, it is just `figure`.
  [[nodiscard]] std::string state_key(const std::string& figure, int step) const;
  /// The steps at which it begins, or resumes after another period.
  [[nodiscard]] std::vector<int> starts() const;
};

/// A period of 365 days or more is a billing year, and one of over 366 days is cut into years from its start date. All
/// shorter periods share one.
std::vector<BillingPeriod> billing_years(const TimeAxis& axis);

/// A step's energy belongs to the month in which it begins. Its peak counts in each month that it touches.
enum class StepsOfMonth { beginning, touching };

/// Calendar months joined `span` at a time, counted from each January. Whole years that start inside such a period end
/// inside the same one, and the two parts are billed as one.
std::vector<BillingPeriod> billing_months(const TimeAxis& axis, int span, StepsOfMonth steps);
/// The months in which a step begins, with no parts joined. There are none if the axis has several periods.
std::vector<BillingPeriod> calendar_months(const TimeAxis& axis);
/// The days on which a step begins. A day is cut where a period of the axis ends.
std::vector<BillingPeriod> calendar_days(const TimeAxis& axis);
/// The last `count` periods of `span` months before the horizon's first, in order.
std::vector<BillingPeriod> months_before(const TimeAxis& axis, int span, int count);
/// The days of the horizon's first month that lie before it.
std::vector<BillingPeriod> days_before(const TimeAxis& axis);

/// Whether the horizon lasts a whole number of years, as nearly as its steps allow. A year may count 365 or 366 days.
bool lasts_whole_years(const TimeAxis& axis);

}  // namespace gridwright
