#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/time/calendar.hpp"

namespace gridwright {

/// Rows of text cells, whatever file they came from.
class Sheet {
 public:
  explicit Sheet(std::string path) : file(std::move(path)) {}
  /// An empty sheet that shares the text storage of `other`, and so may reuse its cells.
  static Sheet like(const Sheet& other);

  std::string file;
  std::string format;             ///< For people: "text separated by semicolons".
  char separator = 0;             ///< 0 unless it is delimited text with several fields.
  bool counts_from_1904 = false;  ///< Set if serial dates count from 1904, as in early Excel for the Mac.
  // The next members are set only if the file's format defines them.
  std::string default_column;
  std::optional<Zone> zone;
  bool is_stamped_at_end = false;

  std::vector<Diagnostic> notes;  ///< Warnings about the file as a whole.

  [[nodiscard]] int rows() const { return static_cast<int>(lines_.size()); }
  [[nodiscard]] std::size_t cell_count() const { return cells_.size(); }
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
  /// Throws InputError past the limits of a table, as do the next five.
  void check_size(std::size_t row_count, std::size_t column_count, std::size_t cell_count) const;
  void reserve(std::size_t row_count, std::size_t cell_count);
  /// The text must live as long as the sheet. See `keep`.
  void add_cell(std::string_view text);
  /// Drops empty cells at the end of the row.
  void end_row(int line);
  void add_row(std::initializer_list<std::string_view> cells, int line);
  /// This sheet must have been made with `like(other)`.
  void copy_row(const Sheet& other, int index);
  void drop_empty_end();

 private:
  std::shared_ptr<std::deque<std::string>> texts_ = std::make_shared<std::deque<std::string>>();
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> starts_{0};
  std::vector<int> lines_;
};

/// Writes a number from a typed format, such as JSON, so that it reads the same with either decimal mark.
std::string exact_cell(std::string_view number);

/// Stands in a cell whose formula has no stored result.
inline constexpr std::string_view uncalculated_cell = "#UNCALCULATED";
[[noreturn]] void refuse_uncalculated(const Place& place);

}  // namespace gridwright
