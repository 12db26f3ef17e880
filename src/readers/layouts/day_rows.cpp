#include <algorithm>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/table/table.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

constexpr std::size_t fewest_columns = 23;

/// The number in a label such as "7", "H07" or "Hour 7"; 0 or less if there is none.
int period_of(std::string_view label) {
  const std::size_t start = label.find_first_of("0123456789");
  if (start > 10 || label.size() - start > 3 || !std::all_of(label.begin() + start, label.end(), is_digit)) return -1;
  return std::stoi(std::string(label.substr(start)));
}

/// The columns of a header row that are times of day, or else periods counted from 0 or 1.
std::vector<int> day_columns(const Sheet& sheet, int row, bool numbered) {
  std::vector<int> found;
  int first = 0;
  for (int column = 0; column < sheet.width(row); ++column) {
    const std::string_view label = sheet.cell(row, column);
    if (!numbered) {
      const std::optional<Moment> moment = parse_moment(label);
      if (moment && !moment->date) found.push_back(column);
      continue;
    }
    if (found.empty()) first = period_of(label);
    if ((first == 0 || first == 1) && period_of(label) == first + std::ssize(found)) found.push_back(column);
  }
  const bool fills_a_day = !numbered || found.size() <= 25 || (found.size() >= 48 && found.size() <= 50) ||
                           (found.size() >= 96 && found.size() <= 100);
  return found.size() >= fewest_columns + (numbered ? 1 : 0) && fills_a_day ? found : std::vector<int>();
}

/// The column whose cells below the header are different whole days; -1 if there is none.
int date_column(const Sheet& sheet, int header) {
  for (int row = header + 1; row < std::min(sheet.rows(), header + 4); ++row) {
    for (int column = 0; column < sheet.width(row); ++column) {
      const auto day = [&](int at) {
        const std::string_view text = at < sheet.rows() ? sheet.cell(at, column) : "";
        return parse_moment(text) ? parse_moment(text) : parse_compact_moment(text);
      };
      const std::optional<Moment> first = day(row);
      if (!first || !first->date) continue;
      const std::optional<Moment> second = day(row + 1);
      return first->seconds.value_or(0) == 0 && (!second || second->seconds.value_or(0) == 0) ? column : -1;
    }
  }
  return -1;
}

/// The columns that may tell series apart or give their unit. Totals and other numbers are left out.
std::vector<int> label_columns(const Sheet& sheet, int header, int date, const std::vector<int>& values) {
  int row = header + 1;
  while (sheet.width(row) <= date) ++row;
  std::vector<int> found;
  for (int column = 0; column < sheet.width(header) && found.size() < 10; ++column) {
    const std::string_view cell = sheet.cell(row, column);
    const bool is_text = !is_missing_mark(cell) && !looks_numeric(cell) && !parse_moment(cell);
    const bool is_between_values = column >= values.front() && column <= values.back();
    if (column != date && !is_between_values && (is_text || is_identifier_header(sheet.cell(header, column))))
      found.push_back(column);
  }
  return found;
}

}  // namespace

std::optional<Sheet> rewrite_day_rows(const Sheet& source) {
  for (int header = 0; header < std::min(source.rows(), 50); ++header) {
    if (source.row(header).size() <= fewest_columns) continue;
    const bool numbered = day_columns(source, header, false).empty();
    const std::vector<int> columns = day_columns(source, header, numbered);
    const int date = columns.empty() ? -1 : date_column(source, header);
    if (date < 0) continue;

    Sheet sheet = Sheet::like(source);
    sheet.format += ", a day a row";
    for (int row = 0; row < header; ++row) sheet.add_row({sheet.keep(source.text(row))}, source.line(row));
    sheet.end_row(0);
    const std::vector<int> carried = label_columns(source, header, date, columns);
    const auto add = [&](std::initializer_list<std::string_view> cells, int row) {
      for (const std::string_view cell : cells) sheet.add_cell(cell);
      for (const int column : carried) sheet.add_cell(source.cell(row, column));
      sheet.end_row(source.line(row));
    };
    sheet.default_column = "3";
    add({"date", numbered ? "period" : "time", "value"}, header);
    std::vector<std::string_view> labels;
    labels.reserve(columns.size());
    for (const int column : columns)
      labels.push_back(numbered ? sheet.keep(std::to_string(period_of(source.cell(header, column))))
                                : source.cell(header, column));
    for (int row = header + 1; row < source.rows(); ++row) {
      const std::string_view day = source.cell(row, date);
      if (std::none_of(day.begin(), day.end(), is_digit)) continue;  // a blank row, or totals
      for (std::size_t index = 0; index < columns.size(); ++index)
        add({day, labels[index], source.cell(row, columns[index])}, row);
    }
    return sheet;
  }
  return std::nullopt;
}

}  // namespace gridwright
