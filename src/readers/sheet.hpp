#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

/// Rows of text cells, whatever file they came from.
class Sheet {
 public:
  explicit Sheet(std::string path) : file(std::move(path)) {}
  /// An empty sheet that may use the cells of `other`.
  static Sheet like(const Sheet& other);

  std::string file;
  std::string format;  ///< For people: "text separated by semicolons".
  char separator = 0;  ///< 0 unless it is delimited text with several fields.

  [[nodiscard]] int rows() const { return static_cast<int>(lines_.size()); }
  [[nodiscard]] std::span<const std::string_view> row(int index) const {
    return {cells_.data() + starts_[index], cells_.data() + starts_[index + 1]};
  }
  [[nodiscard]] int width(int index) const { return static_cast<int>(starts_[index + 1] - starts_[index]); }
  /// Empty beyond the end of the row.
  [[nodiscard]] std::string_view cell(int index, int column) const {
    return column < width(index) ? cells_[starts_[index] + column] : std::string_view();
  }
  [[nodiscard]] int line(int index) const { return lines_[index]; }
  /// The row's cells with a space between them.
  [[nodiscard]] std::string text(int index) const;

  /// Makes text live as long as the sheet.
  std::string_view keep(std::string text) { return texts_->emplace_back(std::move(text)); }
  /// Throws InputError past the limits of a table, as do the next four.
  void check_size(std::size_t row_count, std::size_t column_count, std::size_t cell_count) const;
  void reserve(std::size_t row_count, std::size_t cell_count);
  /// The text must have been kept.
  void add_cell(std::string_view text);
  /// Drops empty cells at the end of the row.
  void end_row(int line);
  void add_row(std::initializer_list<std::string_view> cells, int line);
  void drop_empty_end();

 private:
  std::shared_ptr<std::deque<std::string>> texts_ = std::make_shared<std::deque<std::string>>();
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> starts_{0};
  std::vector<int> lines_;
};

/// A number from a format that has real numbers, as a cell that no decimal mark can misread.
std::string exact_cell(std::string_view number);

/// Reads delimited text. A `separator` of 0 is detected, and a space stands for any run of white space.
Sheet parse_delimited(std::string text, const std::string& path, char separator);
/// Reads the table in a JSON document. Single values beside it become title rows.
Sheet parse_json_table(const std::string& text, const std::string& path);
/// Reads a sheet of an xlsx workbook: the one named, or the one that holds the data.
Sheet parse_workbook(const std::string& bytes, const std::string& path, const std::string& name);

/// Reads a file of any of these kinds, told by its content. All throw InputError.
Sheet read_sheet(const std::string& path, char separator = 0, const std::string& sheet_name = "");

}  // namespace gridwright
