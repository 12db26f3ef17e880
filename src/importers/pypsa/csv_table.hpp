#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "readers/sheet.hpp"

namespace gridwright::importers::pypsa {

/// One CSV file of a network: a header, and rows that begin with their label. All methods throw InputError.
class CsvTable {
 public:
  explicit CsvTable(const std::string& path);

  [[nodiscard]] const std::string& file() const { return sheet_.file; }
  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  /// The first is that of the labels.
  [[nodiscard]] const std::vector<std::string>& headers() const { return headers_; }
  /// The index of a column after the labels, or 0 if there is none.
  [[nodiscard]] int column(const std::string& header) const;
  [[nodiscard]] std::string_view cell(int row, int column) const;
  /// NaN for an empty cell. It may be infinite.
  [[nodiscard]] double number(int row, int column) const;
  [[nodiscard]] Place place(int row, const std::string& field) const;

 private:
  [[nodiscard]] char decimal_mark() const;

  Sheet sheet_;
  std::vector<std::string> headers_;
  std::map<std::string, int> columns_;
  std::vector<int> rows_;  ///< Those of the sheet that hold data.
  char decimal_mark_ = 0;  ///< 0 if no cell proves it.
};

}  // namespace gridwright::importers::pypsa
