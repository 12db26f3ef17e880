#pragma once

#include <cmath>

namespace gridwright {

/// `sum`, or exactly 0 if it is only what rounding has left of known terms of the size `magnitude`.
/// A given size that sits on a bound cancels against that bound only to its last digits. The rest would make the row
/// infeasible, since a tolerance cannot be relative to terms that the row no longer has.
inline double zero_if_cancelled(double sum, double magnitude) { return std::abs(sum) < 1e-9 * magnitude ? 0 : sum; }

inline double cancelling_sum(double one, double other) { return zero_if_cancelled(one + other, std::abs(other)); }

}  // namespace gridwright
