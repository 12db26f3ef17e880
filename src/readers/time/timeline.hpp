#pragma once

#include <string>
#include <vector>

#include "core/time/samples.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {

/// A table's rows in absolute time, with what was assumed on the way.
struct Timeline {
  Samples intervals;      ///< With NaN for a value where no row stands, and 0 elsewhere.
  std::vector<int> rows;  ///< The table's row for each interval, or -1.
  std::string zone;       ///< In which the stamps were read.
  bool stamped_at_end = false;
  std::vector<Diagnostic> notes;

  /// A column's values, one for each row of the table, as samples.
  [[nodiscard]] Samples arrange(const std::vector<double>& values) const;
};

/// Settles the zone, the clock changes and what the stamps mark. `values` tell placeholders from real rows.
/// Throws InputError.
Timeline build_timeline(const Table& table, const RowTimes& times, const std::vector<double>& values,
                        const ReadOptions& options);

}  // namespace gridwright
