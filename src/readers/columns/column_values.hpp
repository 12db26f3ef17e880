#pragma once

#include <string>
#include <vector>

#include "readers/columns/column_units.hpp"
#include "readers/options.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// The numbers of one column, with what the file says of their unit.
struct ColumnValues {
  std::vector<double> values;  ///< One for each row of the table; NaN where it is missing.
  ColumnUnits units;
  std::vector<Diagnostic> notes;
};

/// Determines the decimal mark and the unit of a column, and reads its numbers. Throws InputError.
ColumnValues read_values(const Table& table, int column, const ReadOptions& options);

}  // namespace gridwright
