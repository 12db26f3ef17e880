#pragma once

#include "readers/time/timeline.hpp"

namespace gridwright {

/// For stamps that have no common step: each row holds until the next, or since the one before if stamps mark ends.
/// Throws InputError.
Timeline build_irregular_timeline(const Table& table, const RowTimes& times, const ReadOptions& options);

}  // namespace gridwright
