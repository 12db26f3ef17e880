#pragma once

#include <string>
#include <vector>

#include "readers/cells.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// The columns that fit a name best.
struct ColumnMatch {
  Match match = Match::none;
  std::vector<int> columns;  ///< All that fit this closely.
};

/// `wanted` is a header, a part of one, or a field number.
ColumnMatch match_columns(const Table& table, const std::string& wanted);

/// Finds the one column that fits, or the only column of values if `wanted` is empty. If nothing fits, the error also
/// suggests `labels`. Throws InputError.
int find_column(const Table& table, const std::string& wanted, const std::vector<std::string>& labels = {});

}  // namespace gridwright
