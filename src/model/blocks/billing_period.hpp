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

  [[nodiscard]] int first_step() const { return parts.front().first_step; }
  [[nodiscard]] int end_step() const { return parts.back().end_step; }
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

/// Whether the horizon lasts a whole number of years, as nearly as its steps allow. A year may count 365 or 366 days.
bool lasts_whole_years(const TimeAxis& axis);

}  // namespace gridwright
