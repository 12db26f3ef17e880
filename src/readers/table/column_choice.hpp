#pragma once

#include <string>
#include <vector>

#include "readers/cells.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

struct ColumnMatch {
  Match match = Match::none;
  std::vector<int> columns;  ///< All that fit this closely.
};

/// By a header, a part of one, or a field number.
ColumnMatch match_columns(const Table& table, const std::string& wanted);

/// The one column that fits, or the only column of values if `wanted` is empty. `labels` are offered too if nothing
/// fits. Throws InputError.
int find_column(const Table& table, const std::string& wanted, const std::vector<std::string>& labels = {});

}  // namespace gridwright
