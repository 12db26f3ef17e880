#include "readers/key_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/sheet.hpp"

namespace gridwright {
namespace {

/// A spreadsheet that separates by semicolons writes decimal commas, and points between thousands.
std::string value_of_cell(const Sheet& sheet, int row, int column) {
  std::string text(trim(sheet.cell(row, column)));
  if (sheet.separator != ';' || text.empty() || !(is_digit(text.front()) || text.front() == '-')) return text;
  const std::optional<NumberCell> number = parse_number_cell(text);
  if (number && number->is_ambiguous() && contains(text, ".")) {
    refuse({sheet.file, sheet.line(row)},
           {"ambiguous", quote(text) + " could have a decimal point, or a point between thousands.",
            "Write it with a decimal comma and no other mark."});
  }
  return contains(text, ".") ? text : replace_all(text, ",", ".");
}

/// The first row of the table's full width, unless that holds numbers. What is above it are titles.
int header_row(const Sheet& sheet) {
  int first = 0;
  while (first < sheet.rows() && sheet.width(first) == 0) ++first;
  int widest = first;
  for (int row = first; row < sheet.rows(); ++row) widest = sheet.width(row) > sheet.width(widest) ? row : widest;
  if (widest == first || widest + 1 == sheet.rows()) return first;
  return std::any_of(sheet.row(widest).begin(), sheet.row(widest).end(), looks_numeric) ? first : widest;
}

/// Paths and names of assets keep their case.
std::string key_of(std::string_view heading) {
  const std::string key = lower(trim(heading));
  return key == "name" || key == "like" || key == "count" || key == "point" ? key : std::string(trim(heading));
}

/// The separator is detected by the numbers in a file, and this kind may have none. But no key holds a separator.
Sheet sheet_of_keys(const std::string& path) {
  Sheet sheet = read_sheet(path);
  int row = 0;
  while (row < sheet.rows() && trim(sheet.text(row)).empty()) ++row;
  if (row == sheet.rows() || sheet.width(row) != 1) return sheet;
  const std::size_t at = sheet.cell(row, 0).find_first_of(",;\t");
  return at == std::string_view::npos ? sheet : read_sheet(path, sheet.cell(row, 0)[at]);
}

}  // namespace

KeyTable read_key_table(const std::string& path, const std::string& items, const std::string& heading) {
  const Sheet sheet = sheet_of_keys(path);
  KeyTable table;
  for (int row = header_row(sheet); row < sheet.rows(); ++row) {
    if (trim(sheet.text(row)).empty()) continue;
    if (table.keys.empty()) {
      for (const std::string_view key : sheet.row(row)) table.keys.push_back(key_of(key));
      continue;
    }
    if (sheet.width(row) > std::ssize(table.keys))
      refuse({path, sheet.line(row)},
             {"wrong-shape", "This row has more cells than there are headings.", "Put values with commas in quotes."});
    if (const std::string label = lower(sheet.cell(row, 0));
        label == "total" || label == "sum" || label == "summe" || label == "gesamt")
      refuse({path, sheet.line(row)},
             {"ambiguous", "This row looks like a sum of the others.", "Remove it, or name it otherwise."});
    std::vector<std::string>& values = table.rows.emplace_back();
    for (int column = 0; column < std::ssize(table.keys); ++column) values.push_back(value_of_cell(sheet, row, column));
    table.lines.push_back(sheet.line(row));
  }
  if (table.rows.empty() || std::find(table.keys.begin(), table.keys.end(), "") != table.keys.end())
    refuse({path}, {"wrong-shape", fmt::format("This is not a table of {}.", items),
                    fmt::format("Head each column with {}, and give a row for each.", heading)});
  for (const std::string& key : table.keys) {
    if (std::count(table.keys.begin(), table.keys.end(), key) > 1)
      refuse({path}, {"wrong-shape", quote(key) + " heads two columns.", "Keep one."});
  }
  return table;
}

}  // namespace gridwright
