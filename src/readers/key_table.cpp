#include "readers/key_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/sheet.hpp"

namespace gridwright {
namespace {

/// A spreadsheet that separates by semicolons writes decimal commas.
std::string value_of_cell(const Sheet& sheet, std::string_view cell) {
  const std::string text(trim(cell));
  const bool is_number = !text.empty() && (is_digit(text.front()) || text.front() == '-');
  return sheet.separator == ';' && is_number && !contains(text, ".") ? replace_all(text, ",", ".") : text;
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
  for (int row = 0; row < sheet.rows(); ++row) {
    if (trim(sheet.text(row)).empty()) continue;
    if (table.keys.empty()) {
      for (const std::string_view key : sheet.row(row)) table.keys.emplace_back(trim(key));
      continue;
    }
    if (sheet.width(row) > std::ssize(table.keys))
      refuse({path, sheet.line(row)},
             {"wrong-shape", "This row has more cells than there are headings.", "Put values with commas in quotes."});
    std::vector<std::string>& values = table.rows.emplace_back();
    for (int column = 0; column < std::ssize(table.keys); ++column)
      values.push_back(value_of_cell(sheet, sheet.cell(row, column)));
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
