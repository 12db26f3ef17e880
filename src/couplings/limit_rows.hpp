#pragma once

#include <optional>
#include <string>
#include <vector>

#include "couplings/limit.hpp"
#include "model/block_model.hpp"

namespace gridwright {

/// The figure that a limit bounds, as numerator / denominator. Both are summed over the block's steps. A limit that
/// counts hours has no such form.
struct LimitFigure {
  Expression numerator;
  Expression denominator;
  double target = 0;
  double sign = 1;                    ///< 1 if the figure has to be at least the target, -1 if at most.
  std::optional<BillingPeriod> year;  ///< Set if the sums run over one of several billing years.

  LimitFigure(const Limit& limit, const BlockModel& model);
  /// The sum of this is at least 0 exactly if the figure is as good as `value`.
  [[nodiscard]] Expression margin(double value) const { return sign * (numerator - value * denominator); }
};

/// The figures that a limit bounds: `max_emissions` has one for each billing year, and the others one for the horizon.
std::vector<LimitFigure> figures_of(const Limit& limit, const BlockModel& model);

/// The energy that is bought or not served in each step, for the limit on self-sufficient hours. Each of its terms is
/// one column.
Expression lacking_energy(const Limit& limit, const BlockModel& model);

/// Writes a limit's rows, which belong to the owner "limits". Call it after the bus balances.
void impose(const Limit& limit, BlockModel& model);

}  // namespace gridwright
