#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "readers/options.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// The time of one row on the wall clock, with its offset from UTC if the row states one.
struct RowTime {
  WallTime wall = 0;
  std::optional<int> offset;
  WallTime midnight = 0;  ///< The start of the day that the row's date names.
};

/// The time of each row of a table, as it is written.
struct RowTimes {
  std::vector<RowTime> rows;
  std::optional<ReadOptions::Stamps> stamps;  ///< Set if the table says whether stamps mark starts or ends.
  std::optional<std::int64_t> length;         ///< The seconds of an interval, if the table states them.
  bool counts_periods = false;                ///< The rows count periods of a day, which may have 23 or 25 hours.
  bool lists_changes = false;                 ///< Each row is a change of state, which holds until the next.
  DateOrder order = DateOrder::day_first;
  bool typical = false;     ///< It has no year, or its months come from different years.
  std::vector<Zone> zones;  ///< What its header or titles say of the zone, the likeliest first.

  [[nodiscard]] bool has_offsets() const {
    return std::all_of(rows.begin(), rows.end(), [](const RowTime& row) { return row.offset.has_value(); });
  }
};

/// With `typical`, the rows are put into one year whatever their own. Throws InputError.
RowTimes read_row_times(const Table& table, const ReadOptions& options, bool typical = false);

/// The length of a row's interval in seconds, from a column that states its end. If that column gives only a day, the
/// length counts from midnight to midnight.
std::optional<std::int64_t> stated_length(const Table& table, const RowTimes& times, std::size_t row);

/// Clocks change early on a Sunday in spring or autumn.
bool is_near_clock_change(WallTime wall);

/// Whether a header says that its stamps are the ends of their intervals.
bool is_end_header(std::string_view name);

}  // namespace gridwright
