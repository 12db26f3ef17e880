#pragma once

#include <cmath>

namespace gridwright {

/// Returns `sum`, or exactly 0 if it is only the round-off from adding terms of this `magnitude`. A fixed size that
/// lies on a bound cancels against it only up to round-off. That remainder would make the row infeasible, because the
/// verifier's tolerance is relative to terms that the row no longer has.
inline double zero_if_cancelled(double sum, double magnitude) { return std::abs(sum) < 1e-9 * magnitude ? 0 : sum; }

inline double cancelling_sum(double one, double other) { return zero_if_cancelled(one + other, std::abs(other)); }

}  // namespace gridwright
