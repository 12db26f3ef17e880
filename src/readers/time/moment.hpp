#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "core/time/calendar.hpp"

namespace gridwright {

enum class DateOrder { day_first, month_first };

/// A date, a time of day or both, as read from a cell. For an interval it holds the start.
struct Moment {
  std::optional<Date> date;    ///< If `either_order` is set, the day is assumed to come first.
  bool either_order = false;   ///< Day and month could be swapped, as in 01/02/2024.
  std::optional<int> seconds;  ///< Since midnight, up to 24:00.
  std::optional<int> offset;   ///< From UTC.
  bool is_interval = false;
  std::optional<int> end_seconds;

  [[nodiscard]] std::optional<Date> date_in(DateOrder order) const;
};

/// Reads the usual spellings: 2024-03-31T02:00+01:00, 31.03.2024 02:00, 3/31/24 2:00 AM, 31 Mar 2024, 20240331:0200,
/// 02:00, "02:00 - 02:15", "02 - 03". A plain number is never a moment.
std::optional<Moment> parse_moment(std::string_view text);

inline bool is_dated(std::string_view text) { return parse_moment(text).value_or(Moment{}).date.has_value(); }

/// Digits alone: 20240331, 2024033102, 202403310215 or 20240331021500.
std::optional<Moment> parse_compact_moment(std::string_view text);

/// Whether a whole number could be seconds or milliseconds since 1970.
bool is_unix_time(std::string_view text);

/// Converts a spreadsheet's serial date. A time within five seconds of a whole minute is rounded to that minute.
WallTime from_serial(double days, bool counts_from_1904);

}  // namespace gridwright
