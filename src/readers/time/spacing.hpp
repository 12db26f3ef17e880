#pragma once

#include "readers/time/row_times.hpp"

namespace gridwright {

/// So many rows in a row at one distance make that a step of the file, and not an accident.
inline constexpr int shortest_run = 20;

/// How far apart a table's stamps are.
struct Spacing {
  std::int64_t step = 0;  ///< The shortest that is common, since a file may go from hours to quarter hours.
  bool is_irregular = false;
};

Spacing find_spacing(const Table& table, const RowTimes& times);

}  // namespace gridwright
