#pragma once

#include <utility>
#include <vector>

#include "core/time/time_axis.hpp"
#include "model/blocks/billing_period.hpp"

namespace gridwright {

/// A horizon cut into periods of equal length, of which a few are chosen to represent all.
struct RepresentativePeriods {
  int length = 0;                   ///< In steps.
  std::vector<int> chosen;          ///< The numbers of the chosen periods, from 0.
  std::vector<int> represented_by;  ///< For each period of the horizon, an index into `chosen`.
};

/// The steps of a horizon that one block models: all of them, a run of consecutive ones, or representative periods.
/// It maps series and billing periods from the horizon to those steps. The horizon has to outlive it.
struct TimeSlice {
  explicit TimeSlice(const TimeAxis& whole);
  /// At most `steps` steps. It is cut short where the period of its first step ends.
  TimeSlice(const TimeAxis& whole, int first_step, int steps);
  /// Each chosen period is weighted by the number that it represents. `periods` has to outlive the slice.
  TimeSlice(const TimeAxis& whole, const RepresentativePeriods& periods);

  /// The index in the horizon of one of the slice's steps.
  [[nodiscard]] int horizon_step(int step) const;
  /// The slice's part of a series of the horizon.
  [[nodiscard]] Series cut(const Series& series) const;
  /// Whether every step of the horizon is modelled, in its order.
  [[nodiscard]] bool is_whole() const { return !is_partial && representative == nullptr; }
  /// The factor that turns an amount for the horizon into one for representative periods. Otherwise it is 1.
  [[nodiscard]] double horizon_scale() const;
  /// The step of the horizon that follows the slice.
  [[nodiscard]] int end() const { return first + axis.steps(); }
  /// The step of the horizon that follows the period in which the slice ends.
  [[nodiscard]] int period_end() const { return is_partial ? horizon.period_around(first).second : axis.steps(); }

  /// Whether a billing period has begun by the slice's end, and is not over at its start.
  [[nodiscard]] bool overlaps(const BillingPeriod& period) const {
    return period.end_step() > first && (!is_partial || period.first_step() < end());
  }
  /// The same, but a period that is over still counts while later ones need its figures.
  [[nodiscard]] bool remembers(const BillingPeriod& period) const {
    return overlaps(period) || (period.end_step() <= first && period.kept_until > first);
  }
  /// The billing years that the slice overlaps.
  [[nodiscard]] std::vector<BillingPeriod> years() const;
  /// The slice's steps in a billing period, as half-open ranges. This has no meaning for representative periods.
  [[nodiscard]] std::vector<std::pair<int, int>> ranges_in(const BillingPeriod& period) const;
  /// For each step, the sum of `when` over those steps of a billing period that the step represents.
  [[nodiscard]] Series count_in(const BillingPeriod& period, const Series& when = 1) const;
  /// For each step, the weighted hours that it counts in a billing period.
  [[nodiscard]] Series hours_in(const BillingPeriod& period) const;
  /// The part of a billing period's `share` that falls to the slice.
  [[nodiscard]] double share_of(const BillingPeriod& period) const;

  const TimeAxis& horizon;
  int first = 0;  ///< The step of the horizon at which the slice begins.
  TimeAxis axis;  ///< The slice's own steps and weights.
  /// True for a run of consecutive steps. Such a slice does not see the whole of a yearly sum, and hands a state on.
  bool is_partial = false;
  const RepresentativePeriods* representative = nullptr;
};

}  // namespace gridwright
