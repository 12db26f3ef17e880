#include "readers/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

using Content = Table::Content;

Content content_of(std::string_view cell) {
  if (is_missing_mark(cell)) return Content::empty;
  if (const std::optional<Moment> moment = parse_moment(cell)) return moment->date ? Content::date : Content::time;
  return looks_numeric(cell) || cell == uncalculated_cell ? Content::number : Content::text;
}

bool is_total(std::span<const std::string_view> row) {
  return std::any_of(row.begin(), row.end(), [](std::string_view cell) {
    return cell.size() < 30 &&
           has_any_word(
               cell, "total totals totale sum summe gesamt somme suma mean average mittelwert min max minimum maximum");
  });
}

bool is_comment(std::span<const std::string_view> row) {
  return !row.empty() && row.front().starts_with('#') && !is_missing_mark(row.front()) &&
         row.front() != uncalculated_cell;
}

}  // namespace

Table::Table(Sheet cells) : shared_sheet_(std::make_shared<const Sheet>(std::move(cells))), sheet(*shared_sheet_) {
  classify_columns();
  const auto dated = std::find_if(columns.begin(), columns.end(),
                                  [](const Column& column) { return column.content == Content::date; });
  if (dated != columns.end()) {
    find_stamped_body(static_cast<int>(dated - columns.begin()));
  } else {
    find_plain_body();
  }
  if (body.empty())
    refuse({sheet.file},
           {"no-data", "The file has no rows of numbers.", "Check the export, or set separator (--separator)."});
  read_header();
  check_widths();
  check_formulas();
  clock = find_clock(*this);
  find_identifiers(*this);
}

Table Table::part(const std::vector<int>& rows) const {
  Table smaller = *this;
  smaller.body.clear();
  for (const int row : rows) smaller.body.push_back(body[row]);
  return smaller;
}

/// Finds what each column mostly holds, from rows spread over the sheet.
void Table::classify_columns() {
  constexpr int sampled = 150;
  std::vector<std::array<int, 5>> counts;
  int data_rows = 0;
  // An odd stride avoids sampling always the same hour of the day, or always the blank one of alternating lines.
  for (int row = 0; row < sheet.rows(); row += 2 * (sheet.rows() / (2 * sampled)) + 1) {
    std::vector<Content> contents;
    for (const std::string_view text : sheet.row(row)) contents.push_back(content_of(text));
    const bool has_data = std::any_of(contents.begin(), contents.end(), [](Content content) {
      return content == Content::number || content == Content::date;
    });
    if (!has_data || is_comment(sheet.row(row))) continue;
    ++data_rows;
    counts.resize(std::max(counts.size(), contents.size()));
    for (std::size_t column = 0; column < contents.size(); ++column) {
      ++counts[column][static_cast<std::size_t>(contents[column])];
      // A flag may be true or false in some rows and 0 or 1 in more.
      if (contents[column] == Content::text && is_among(sheet.row(row)[column], "true false True False TRUE FALSE"))
        counts[column][static_cast<std::size_t>(Content::text)] += 3;
    }
  }
  for (const std::array<int, 5>& count : counts) {
    const auto of = [&](Content content) { return count[static_cast<std::size_t>(content)]; };
    Content content = of(Content::text) > 0 ? Content::text : Content::empty;
    if (of(Content::number) > 0 && of(Content::number) >= of(Content::text)) content = Content::number;
    if (3 * of(Content::time) > data_rows) content = Content::time;
    if (3 * of(Content::date) > data_rows) content = Content::date;
    columns.push_back({.content = content});
  }
}

/// A header row has text above the columns of numbers, and no number or date in them.
bool Table::is_header_row(int row) const {
  int texts = 0;
  for (int column = 0; column < std::min<int>(sheet.width(row), static_cast<int>(columns.size())); ++column) {
    if (columns[column].content == Content::text || columns[column].content == Content::empty) continue;
    const Content content = content_of(sheet.cell(row, column));
    if (content != Content::text && content != Content::empty) return false;
    texts += content == Content::text ? 1 : 0;
  }
  return texts > 0;
}

void Table::find_stamped_body(int date_column) {
  std::vector<int> strays;
  // A stamp on the same day as the one before is not parsed here. Any fault in it is found when the times are read.
  std::string_view last;
  const auto is_of_last_day = [&](std::string_view stamp) {
    return !last.empty() && stamp.size() == last.size() && stamp.substr(0, 10) == last.substr(0, 10) &&
           is_digit(stamp.front());
  };
  for (int row = 0; row < sheet.rows(); ++row) {
    if (const std::string_view stamp = sheet.cell(row, date_column); is_of_last_day(stamp) || is_dated(stamp)) {
      last = stamp;
      body.push_back(row);
    } else if (sheet.width(row) > 0 && !is_comment(sheet.row(row))) {
      // A date among the titles, such as that of the export, is no row of data.
      const auto has_number = [&](int earlier) {
        return std::any_of(sheet.row(earlier).begin(), sheet.row(earlier).end(), looks_numeric);
      };
      if (body.size() <= 3 && is_header_row(row) && std::none_of(body.begin(), body.end(), has_number)) body.clear();
      strays.push_back(row);
    }
  }
  if (body.empty()) return;
  for (const int row : strays) {
    const std::string_view stamp = sheet.cell(row, date_column);
    const bool inside = row > body.front() && row < body.back();
    const bool has_values =
        !is_header_row(row) && std::any_of(sheet.row(row).begin(), sheet.row(row).end(), looks_numeric);
    const bool adjoins = row == body.front() - 1 || row == body.back() + 1;
    const bool like_a_stamp =
        !stamp.empty() && is_digit(stamp.front()) && stamp.find_first_of("-./") != std::string_view::npos;
    // A row of values right below the header is the first row of data, whatever its stamp looks like.
    const bool follows_header = row > 0 && row == body.front() - 1 && has_values && is_header_row(row - 1) &&
                                sheet.width(row) == sheet.width(row + 1) &&
                                std::count_if(stamp.begin(), stamp.end(), is_digit) >= 6;
    if (stamp == uncalculated_cell && row > body.front()) refuse_uncalculated({sheet.file, sheet.line(row)});
    if (inside ? has_values && !is_total(sheet.row(row))
               : follows_header || (adjoins && like_a_stamp && (has_values || row > body.back()))) {
      refuse({sheet.file, sheet.line(row)},
             {"bad-stamp", stamp.empty() ? "The row has values but no date." : quote(stamp) + " is not a date.",
              "Write it like those around it, or remove the row."});
    }
  }
}

void Table::find_plain_body() {
  const auto numeric_columns = std::count_if(columns.begin(), columns.end(),
                                             [](const Column& column) { return column.content == Content::number; });
  const auto is_data = [&](int row) {
    int numbers = 0;
    int texts = 0;
    for (int column = 0; column < std::ssize(columns); ++column) {
      const std::string_view text = sheet.cell(row, column);
      if (columns[column].content == Content::number && !text.empty())
        ++(looks_numeric(text) || is_missing_mark(text) || text == uncalculated_cell ? numbers : texts);
    }
    const bool is_edge = texts > 0 || numbers < numeric_columns || numeric_columns < std::ssize(columns);
    // pandas leaves the header of its index empty, and numbers its unnamed columns.
    const bool heads_index = body.empty() && sheet.cell(row, 0).empty() && sheet.cell(row, 1) == "0" &&
                             row + 1 < sheet.rows() && sheet.cell(row + 1, 0) == "0";
    return numbers > texts && 2 * (numbers + texts) >= numeric_columns && !is_comment(sheet.row(row)) && !heads_index &&
           !(is_edge && is_total(sheet.row(row)));
  };
  int first = 0;
  int last = sheet.rows() - 1;
  while (first <= last && !is_data(first)) ++first;
  // Titles may hold numbers too. But they also hold text, and the header follows them.
  const auto is_all_numbers = [&](int row) {
    return sheet.width(row) >= numeric_columns &&
           std::all_of(sheet.row(row).begin(), sheet.row(row).end(), looks_numeric);
  };
  for (int row = first; row < std::min(last, first + 40) && !is_all_numbers(row); ++row) {
    if (is_header_row(row) && is_data(row + 1)) first = row + 1;
  }
  while (last > first && !is_data(last)) --last;
  int blanks = 0;
  for (int row = first; row <= last; ++row) blanks += sheet.width(row) == 0 ? 1 : 0;
  // In a single column an empty line is a missing value, unless every second line is empty.
  const bool keeps_blanks = columns.size() == 1 && 2 * blanks != last - first;
  for (int row = first; row <= last; ++row) {
    if (sheet.width(row) > 0 ? !is_comment(sheet.row(row)) : keeps_blanks) body.push_back(row);
  }
  const auto looks_broken = [&](int row) {
    if (row < 0 || row >= sheet.rows() || is_total(sheet.row(row)) || sheet.width(row) != sheet.width(body.front()))
      return false;
    return row > last && std::any_of(sheet.row(row).begin(), sheet.row(row).end(), [](std::string_view text) {
             return text.size() < 20 && std::any_of(text.begin(), text.end(), is_digit);
           });
  };
  if (!body.empty() && looks_broken(last + 1)) body.push_back(last + 1);  // so that its fault is reported
}

void Table::read_header() {
  int width = 0;
  for (const int row : body) width = std::max(width, sheet.width(row));
  const auto is_heading = [&](int row) {
    const auto filled = std::count_if(sheet.row(row).begin(), sheet.row(row).end(),
                                      [](std::string_view text) { return !text.empty(); });
    // A lone cell at the left is a title, unless the table has one column.
    const bool is_title = filled == 1 && !sheet.cell(row, 0).empty() && (width > 1 || header_row_ >= 0);
    if (filled == 0 || is_title || header_row_ < 0) return filled > 0 && !is_title;
    // Further up, rows with numbers or with "key:" are about the file and not its columns.
    return !is_comment(sheet.row(row)) && !sheet.cell(row, 0).ends_with(':') && 2 * sheet.width(row) >= width - 1 &&
           std::none_of(sheet.row(row).begin(), sheet.row(row).end(), looks_numeric);
  };
  int row = body.front() - 1;
  while (row >= 0 && sheet.width(row) == 0) --row;
  constexpr int most_header_rows = 3;
  std::vector<int> headings;
  for (; row >= 0 && std::ssize(headings) < most_header_rows && is_heading(row); --row) {
    header_row_ = std::max(header_row_, row);
    headings.insert(headings.begin(), row);
  }
  columns.resize(std::max(width, header_row_ < 0 ? 0 : sheet.width(header_row_)));
  for (int column = 0; column < std::ssize(columns); ++column) {
    for (const int heading : headings) {
      if (!sheet.cell(heading, column).empty())
        columns[column].parts.push_back(replace_all(sheet.cell(heading, column), "\n", " "));
    }
    columns[column].name = join(columns[column].parts, " ");
  }
  for (int other = 0; other < sheet.rows(); ++other) {
    const bool outside = other < body.front() ? std::find(headings.begin(), headings.end(), other) == headings.end()
                                              : other > body.back();
    if (outside && sheet.width(other) > 0) margin.push_back(other);
  }
  for (const int other : margin) surroundings_ += lower(sheet.text(other)) + '\n';
  for (const Column& column : columns) surroundings_ += lower(column.name) + '\n';
}

/// A decimal comma that is not in quotes splits its number in two, and shifts all that follows.
void Table::check_widths() const {
  if (sheet.separator != ',' || header_row_ < 0) return;
  int named = 0;
  for (int column = 0; column < std::ssize(columns); ++column)
    named = columns[column].name.empty() ? named : column + 1;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (sheet.width(body[row]) <= named) continue;
    refuse(place(row),
           {"ragged-row", fmt::format("The row has {} fields, but the header has {}.", sheet.width(body[row]), named),
            "If commas are both separators and decimal marks, export it with semicolons or decimal points."});
  }
}

/// Stamps that were never calculated would pass for a column of numbers, and the file for one without stamps.
void Table::check_formulas() const {
  for (int column = 0; column < std::ssize(columns); ++column) {
    if (columns[column].content != Content::number ||
        !(is_time_header(columns[column].name) || is_dated(cell(0, column))))
      continue;
    for (std::size_t row = 0; row < body.size(); ++row) {
      if (cell(row, column) == uncalculated_cell) refuse_uncalculated(place(row));
    }
  }
}

std::vector<int> Table::value_columns() const {
  std::vector<int> values;
  std::vector<int> identifiers;
  for (int column = 0; column < std::ssize(columns); ++column) {
    if (columns[column].holds_values()) values.push_back(column);
    if (columns[column].is_identifier) identifiers.push_back(column);
  }
  return values.empty() ? identifiers : values;
}

std::vector<int> Table::doubtful_rows() const {
  std::vector<int> doubtful;
  const auto has_digit = [&](int row) { return sheet.text(row).find_first_of("0123456789") != std::string::npos; };
  const bool follows_text = header_row_ > 0 && sheet.width(header_row_ - 1) > 0;
  if (follows_text && columns.size() == 1 && has_digit(header_row_)) doubtful.push_back(header_row_);
  int blanks = 0;
  for (int row = header_row_ < 0 ? body.front() : header_row_ + 1; row < body.back(); ++row) {
    if (sheet.width(row) == 0 && !std::binary_search(body.begin(), body.end(), row) && blanks++ == 0)
      doubtful.push_back(row);
  }
  if (blanks + 1 >= std::ssize(body) && blanks > 1) doubtful.pop_back();  // every second line is empty
  const int next = body.back() + 1;
  if (next < sheet.rows() && sheet.width(next) == sheet.width(body.back()) && !is_total(sheet.row(next)))
    doubtful.push_back(next);
  return doubtful;
}

bool Table::mentions(std::string_view text) const { return contains(surroundings_, lower(text)); }

std::string Table::title(int column) const {
  return columns[column].name.empty() ? fmt::format("field {}", column + 1) : columns[column].name;
}

}  // namespace gridwright
