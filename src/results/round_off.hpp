#pragma once

#include <optional>

#include "core/time/time_axis.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// `one` - `other`, and exactly 0 if they differ by round-off alone.
double difference(double one, double other);

/// `part` / `whole`, at least 0 and at most `highest`. Absent unless `whole` is positive.
std::optional<double> share_of(double part, double whole, double highest = 1);

/// Sets a figure to 0 if it is only round-off, compared with the outcome's other amounts in the same unit.
void remove_round_off(const TimeAxis& axis, Outcome& outcome);

}  // namespace gridwright
