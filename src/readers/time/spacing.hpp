#pragma once

#include "readers/time/row_times.hpp"

namespace gridwright {

/// A distance counts as a step of the file once this many consecutive rows have it.
inline constexpr int shortest_run = 20;

/// How far apart a table's stamps are.
struct Spacing {
  std::int64_t step = 0;  ///< The shortest common distance. A file may change from hours to quarter hours.
  bool is_irregular = false;
};

Spacing find_spacing(const Table& table, const RowTimes& times);

}  // namespace gridwright
