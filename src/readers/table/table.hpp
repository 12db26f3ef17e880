#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "readers/sheet.hpp"

namespace gridwright {

/// A sheet with its parts found: titles, header, the rows of data, footer, and the columns that tell the time.
class Table {
 public:
  enum class Content { empty, text, number, date, time };

  struct Column {
    std::vector<std::string> parts;  ///< Its cell in each header row.
    std::string name;                ///< Those joined.
    Content content = Content::empty;
    bool tells_time = false;
  };

  /// Where a row's time stands. -1 marks a column that there is not.
  struct Clock {
    enum class Kind { none, moment, compact, unix_time, serial, parts };

    Kind kind = Kind::none;
    int date = -1;  ///< Or the year, for `parts`.
    int time = -1;
    int month = -1;
    int day = -1;
    int hour = -1;  ///< A number: the hour, or the period of the day.
    int minute = -1;
    bool has_end_column = false;
  };

  /// Throws InputError.
  explicit Table(Sheet cells);

  Sheet sheet;
  std::vector<int> body;  ///< The sheet's rows that hold data.
  std::vector<Column> columns;
  Clock clock;
  std::vector<int> margin;  ///< The rows above the header and below the data.

  [[nodiscard]] std::string_view cell(std::size_t row, int column) const { return sheet.cell(body[row], column); }
  [[nodiscard]] Place place(std::size_t row) const { return {sheet.file, sheet.line(body[row])}; }
  /// By a header, a unique part of one or a field number; the only column of values if `wanted` is empty. Throws
  /// InputError.
  [[nodiscard]] int find_column(const std::string& wanted) const;
  /// Rows at or within the data that were left out, but could also be data with a missing or broken value.
  [[nodiscard]] std::vector<int> doubtful_rows() const;
  /// Whether a title, header or footer holds this text, in any letter case.
  [[nodiscard]] bool mentions(std::string_view text) const;
  /// The column's header, or its number if it has none.
  [[nodiscard]] std::string title(int column) const;

 private:
  void survey();
  void find_stamped_body(int date_column);
  void find_plain_body();
  void read_header();
  void check_widths() const;
  [[nodiscard]] bool is_header_row(int row) const;
  [[nodiscard]] std::vector<int> matches(const std::string& wanted) const;

  int header_row_ = -1;  ///< The last of them.
};

/// Finds the columns that tell the time, and marks them.
Table::Clock find_clock(Table& table);

}  // namespace gridwright
