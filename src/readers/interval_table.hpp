#pragma once

#include <string>
#include <vector>

#include "core/time/calendar.hpp"
#include "readers/sheet.hpp"

namespace gridwright {

/// Writes the intervals of a metering or market format as a plain table: start, end, value, unit and labels.
/// Everything here throws InputError past the limits of a table.
class IntervalTable {
 public:
  /// `sheet` may hold titles already.
  IntervalTable(Sheet sheet, const std::vector<std::string_view>& label_headers);

  /// Sets the unit and the labels of the intervals that follow. There is one label for each header.
  void begin_series(std::string_view unit, const std::vector<std::string>& labels);
  /// `cell` must outlive the table, or have been kept by its sheet.
  void add(const Stamp& start, const Stamp& end, std::string_view cell, int line);
  /// NaN is a missing value.
  void add(const Stamp& start, const Stamp& end, double value, int line);
  /// Throws InputError if this many more intervals would exceed the limits.
  void check_room(std::size_t intervals) const;
  /// Returns the table. If it has no intervals, it throws InputError with this fix.
  Sheet finish(const std::string& fix);

 private:
  std::string_view stamp_cell(const Stamp& stamp);

  Sheet sheet_;
  int first_row_;
  std::vector<std::string_view> description_;  ///< The unit and the labels.
  Stamp last_stamp_;
  std::string_view last_stamp_cell_;
};

}  // namespace gridwright
