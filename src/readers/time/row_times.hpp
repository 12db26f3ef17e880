#pragma once

#include <optional>
#include <vector>

#include "readers/options.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

struct RowTime {
  WallTime wall = 0;
  std::optional<int> offset;
  WallTime midnight = 0;  ///< Of the row's own date.
};

/// The time of each row of a table, as it is written.
struct RowTimes {
  std::vector<RowTime> rows;
  std::optional<ReadOptions::Stamps> stamps;  ///< If the table itself says what they mark.
  std::optional<std::int64_t> length;         ///< Of an interval, if it says that.
  bool counts_periods = false;                ///< The rows count periods of a day, which may have 23 or 25 hours.
  bool typical = false;                       ///< Its months come from different years, and were put into one.
  std::vector<Zone> zones;                    ///< What its header or titles say of the zone, the likeliest first.
};

/// With `typical`, the rows are put into one year whatever their own. Throws InputError.
RowTimes read_row_times(const Table& table, const ReadOptions& options, bool typical = false);

/// Whether a header says that its stamps are the ends of their intervals.
bool is_end_header(std::string_view name);

}  // namespace gridwright
