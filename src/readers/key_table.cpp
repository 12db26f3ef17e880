#include "readers/key_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright {
namespace {

/// A spreadsheet that separates by semicolons writes decimal commas, and points between thousands.
std::string value_of_cell(const Sheet& sheet, int row, int column) {
  std::string text(trim(sheet.cell(row, column)));
  if (text == uncalculated_cell) refuse_uncalculated({sheet.file, sheet.line(row)});
  if (sheet.separator != ';' || text.empty() || !(is_digit(text.front()) || text.front() == '-')) return text;
  const std::optional<NumberCell> number = parse_number_cell(text);
  if (number && number->is_ambiguous() && contains(text, ".")) {
    refuse({sheet.file, sheet.line(row)},
           {"ambiguous", quote(text) + " could have a decimal point, or a point between thousands.",
            "Write it with a decimal comma and no other mark."});
  }
  return contains(text, ".") ? text : replace_all(text, ",", ".");
}

/// The header is the first row with the table's full width, unless that row holds numbers. Rows above it are titles.
int header_row(const Sheet& sheet) {
  int first = 0;
  while (first < sheet.rows() && sheet.width(first) == 0) ++first;
  int widest = first;
  for (int row = first; row < sheet.rows(); ++row) widest = sheet.width(row) > sheet.width(widest) ? row : widest;
  if (widest == first || widest + 1 == sheet.rows()) return first;
  return std::any_of(sheet.row(widest).begin(), sheet.row(widest).end(), looks_numeric) ? first : widest;
}

bool heads_remarks(std::string_view heading, const KeyTableUse& use) {
  const std::string word = fold(heading);
  return word != use.kept &&
         (heading.starts_with('#') ||
          (!contains(heading, ".") &&
           is_among(word,
                    "remark remarks note notes comment comments description info address bemerkung bemerkungen "
                    "anmerkung anmerkungen kommentar notiz notizen hinweis beschreibung adresse remarque remarques "
                    "commentaire commentaires nota notas comentario comentarios observaciones opmerking "
                    "opmerkingen")));
}

/// A path keeps its letter case here, because only the scenario's tree shows which parts are names.
std::string key_of(std::string_view heading) {
  const std::string key = lower(trim(heading));
  return is_among(key, "name like count point") ? key : std::string(trim(heading));
}

/// Separator detection relies on numbers, and a key table may have none. If the header comes out as a single cell that
/// holds a separator, the file is read again with that separator.
Sheet sheet_of_keys(const std::string& path) {
  Sheet sheet = read_sheet(path);
  int row = 0;
  while (row < sheet.rows() && trim(sheet.text(row)).empty()) ++row;
  if (row == sheet.rows() || sheet.width(row) != 1) return sheet;
  const std::size_t at = sheet.cell(row, 0).find_first_of(",;\t");
  return at == std::string_view::npos ? sheet : read_sheet(path, sheet.cell(row, 0)[at]);
}

}  // namespace

void KeyTable::check_unique_keys() const {
  std::set<std::string_view> seen;
  for (const std::string& key : keys) {
    if (!seen.insert(key).second)
      refuse({file, header_line}, {"wrong-shape", quote(key) + " heads two columns.", "Keep one."});
  }
}

KeyTable read_key_table(const std::string& path, const KeyTableUse& use) {
  const Sheet sheet = sheet_of_keys(path);
  const int header = header_row(sheet);
  KeyTable table{.file = path, .header_line = header < sheet.rows() ? sheet.line(header) : 0, .notes = sheet.notes};
  std::vector<int> columns;
  for (int column = 0; header < sheet.rows() && column < sheet.width(header); ++column) {
    if (heads_remarks(sheet.cell(header, column), use)) continue;
    columns.push_back(column);
    table.keys.push_back(key_of(sheet.cell(header, column)));
  }
  for (int row = header + 1; row < sheet.rows(); ++row) {
    if (sheet.width(row) > sheet.width(header)) {
      refuse({path, sheet.line(row)}, {"wrong-shape", "This row has more cells than there are headings.",
                                       "Put values with commas in quotes, and head a column of remarks with remark."});
    }
    if (std::all_of(columns.begin(), columns.end(), [&](int column) { return sheet.cell(row, column).empty(); }))
      continue;
    if (is_among(lower(sheet.cell(row, columns.front())), "total sum summe gesamt"))
      refuse({path, sheet.line(row)},
             {"ambiguous", "This row looks like a sum of the others.", "Remove it, or name it otherwise."});
    std::vector<std::string>& values = table.rows.emplace_back();
    for (const int column : columns) values.push_back(value_of_cell(sheet, row, column));
    table.lines.push_back(sheet.line(row));
  }
  if (table.rows.empty() || std::find(table.keys.begin(), table.keys.end(), "") != table.keys.end())
    refuse({path, table.header_line}, {"wrong-shape", fmt::format("This is not a table of {}.", use.items),
                                       fmt::format("Head each column with {}, and give a row for each.", use.heading)});
  table.check_unique_keys();
  return table;
}

}  // namespace gridwright
