#pragma once

#include <functional>
#include <string>
#include <vector>

#include "readers/table/labels.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {

/// Lists the series in some rows of a table, each by its labels. Empty if the rows hold only one. `times` is null for a
/// table without stamps. `labels` is called only if there are signs of several series.
std::vector<std::vector<std::string>> series_among(const Table& table, const std::vector<int>& rows,
                                                   const RowTimes* times, const std::function<const Labels&()>& labels);

/// Removes the rows that span days among rows of hours or less. They are totals, and not a part of the series.
std::optional<Diagnostic> drop_totals(const Table& table, const RowTimes& times, std::vector<int>& rows);

}  // namespace gridwright
