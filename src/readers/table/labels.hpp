#pragma once

#include <string>
#include <vector>

#include "readers/cells.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// The columns of a table that could say which series a row belongs to: those of text, and identifiers.
class Labels {
 public:
  struct Column {
    int index;                            ///< The column's index in the table.
    std::vector<std::string> names;       ///< As a user would write them, in the order in which they first occur.
    std::vector<std::string_view> cells;  ///< As the file has them.
    std::vector<int> name_of_row;
  };

  struct Selection {
    Match match = Match::none;
    std::vector<int> rows;
    std::vector<std::string> names;
  };

  explicit Labels(const Table& table);

  /// The subset of `rows` whose label fits `wanted` best.
  [[nodiscard]] Selection select(const std::vector<int>& rows, const std::string& wanted) const;

  std::vector<Column> columns;
};

}  // namespace gridwright
