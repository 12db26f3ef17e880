#pragma once

#include <string>
#include <vector>

#include "readers/options.hpp"
#include "readers/table/column_units.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

struct ColumnValues {
  std::vector<double> values;  ///< One for each row of the table; NaN where it is missing.
  ColumnUnits units;
  std::vector<Diagnostic> notes;
};

/// Settles the decimal mark and the unit of a column, and reads it. Throws InputError.
ColumnValues read_values(const Table& table, int column, const ReadOptions& options);

}  // namespace gridwright
