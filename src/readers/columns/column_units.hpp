#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"

namespace gridwright {

class Table;

/// A unit that a file states but that is not known, with the fault to report for it.
struct UnknownUnit {
  std::string unit;
  Diagnostic fault;
};

/// What a file says of the unit of a column.
struct ColumnUnits {
  std::vector<std::string> known;  ///< There can be several, as in "Price (EUR/MWh, EUR/t)".
  /// Set if it states a unit that is not known. That is an error, unless the user says which unit is meant.
  std::optional<UnknownUnit> unknown;
  bool is_default = false;  ///< Its header says "[default]", for the default unit of the field that uses it.

  /// Empty if there is none.
  [[nodiscard]] std::string first() const { return known.empty() ? "" : known.front(); }
};

/// Looks first in the cells, whose unit is `typed_unit`. Then it tries the header, a column of units, the rows' labels
/// and the titles. Throws InputError if the unit changes within the column.
ColumnUnits find_units(const Table& table, int column, std::string_view typed_unit);

}  // namespace gridwright
