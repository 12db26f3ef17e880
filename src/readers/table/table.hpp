#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "readers/sheet.hpp"

namespace gridwright {

/// A sheet whose parts have been identified: the titles, the header, the rows of data, the footer and the time columns.
class Table {
 public:
  enum class Content { empty, text, number, date, time };

  struct Column {
    std::vector<std::string> parts;  ///< Its cell in each header row.
    std::string name;                ///< The parts joined into one text.
    Content content = Content::empty;
    bool tells_time = false;
    bool is_identifier = false;  ///< Its numbers name a meter or a place, and measure nothing.

    [[nodiscard]] bool holds_values() const { return content == Content::number && !tells_time && !is_identifier; }
  };

  /// The columns that hold a row's time. An absent column is -1.
  struct Clock {
    enum class Kind { none, moment, compact, unix_time, serial, parts };

    Kind kind = Kind::none;
    int date = -1;  ///< For `parts` it holds the year. Without one, the rows are a typical year.
    int time = -1;
    int month = -1;
    int day = -1;   ///< The day of the month, or of the year if there is no month.
    int hour = -1;  ///< A number: the hour, or the period of the day.
    int minute = -1;
    int end_date = -1;  ///< The day on which the interval ends.
    bool has_end_column = false;
  };

  /// Throws InputError.
  explicit Table(Sheet cells);

  /// The same table with only these of its rows.
  [[nodiscard]] Table part(const std::vector<int>& rows) const;

 private:
  std::shared_ptr<const Sheet> shared_sheet_;

 public:
  const Sheet& sheet;
  std::vector<int> body;  ///< The sheet's rows that hold data.
  std::vector<Column> columns;
  Clock clock;
  std::vector<int> margin;  ///< The rows above the header and below the data.

  [[nodiscard]] std::string_view cell(std::size_t row, int column) const { return sheet.cell(body[row], column); }
  [[nodiscard]] int line(std::size_t row) const { return sheet.line(body[row]); }
  [[nodiscard]] Place place(std::size_t row) const { return {sheet.file, line(row)}; }
  [[nodiscard]] Place header_place() const { return {sheet.file, header_row_ < 0 ? 0 : sheet.line(header_row_)}; }
  /// The columns of values, or else those of numbers that do not tell the time.
  [[nodiscard]] std::vector<int> value_columns() const;
  /// Rows in or next to the data that were left out, but could be data with a missing or broken value.
  [[nodiscard]] std::vector<int> doubtful_rows() const;
  /// Whether a title, header or footer holds this text, in any letter case.
  [[nodiscard]] bool mentions(std::string_view text) const;
  /// The column's header, or its number if it has none.
  [[nodiscard]] std::string title(int column) const;

 private:
  void classify_columns();
  void find_stamped_body(int date_column);
  void find_plain_body();
  void read_header();
  void check_widths() const;
  void check_formulas() const;
  [[nodiscard]] bool is_header_row(int row) const;

  int header_row_ = -1;       ///< The last row of the header.
  std::string surroundings_;  ///< The titles, headers and footers in lower case.
};

/// Finds the columns that tell the time, and marks them.
Table::Clock find_clock(Table& table);
/// Marks the columns whose numbers are identifiers.
void find_identifiers(Table& table);
/// Whether a header names a column of identifiers.
bool is_identifier_header(std::string_view name);
/// Whether a header names a column of dates or times.
bool is_time_header(std::string_view name);

}  // namespace gridwright
