#pragma once

#include <string>
#include <vector>

#include "core/time/samples.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {

/// A table's rows in absolute time, with the assumptions that were needed.
struct Timeline {
  Samples intervals;      ///< Their values are NaN where there is no row, and 0 elsewhere.
  std::vector<int> rows;  ///< The table's row for each interval, or -1.
  std::string zone;       ///< The zone in which the stamps were read.
  bool stamped_at_end = false;
  std::vector<Diagnostic> notes;

  /// A column's values, one for each row of the table, as samples.
  [[nodiscard]] Samples arrange(const std::vector<double>& values) const;
};

/// Determines the zone, the clock changes, and whether stamps mark starts or ends. `values` are needed to tell
/// placeholders from real rows. Throws InputError.
Timeline build_timeline(const Table& table, const RowTimes& times, const std::vector<double>& values,
                        const ReadOptions& options);

}  // namespace gridwright
