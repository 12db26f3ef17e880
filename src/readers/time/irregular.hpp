#pragma once

#include "readers/time/timeline.hpp"

namespace gridwright {

/// For stamps without a common step. Each value holds until the next stamp, or since the previous one if stamps mark
/// ends. Throws InputError.
Timeline build_irregular_timeline(const Table& table, const RowTimes& times, const ReadOptions& options);

}  // namespace gridwright
