#pragma once

#include <functional>
#include <string>
#include <vector>

#include "readers/table/labels.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {

/// The series that some rows of a table hold, each by its labels. Empty if they hold one.
/// `times` is null for a table without stamps. `labels` is called only if there is a sign of several series.
std::vector<std::vector<std::string>> series_among(const Table& table, const std::vector<int>& rows,
                                                   const RowTimes* times, const std::function<const Labels&()>& labels);

/// Removes the rows that span days among rows of hours or less. They are totals, and not a part of the series.
std::optional<Diagnostic> drop_totals(const Table& table, const RowTimes& times, std::vector<int>& rows);

}  // namespace gridwright
