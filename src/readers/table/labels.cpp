#include "readers/table/labels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/text.hpp"

namespace gridwright {
namespace {

/// A bare number would be taken for a field number, and an empty label could not be written at all.
std::string label_name(const Table& table, int column, std::string_view cell) {
  if (cell.empty()) return "no " + table.title(column);
  return table.columns[column].is_identifier ? fmt::format("{} {}", table.title(column), cell) : std::string(cell);
}

}  // namespace

Labels::Labels(const Table& table) {
  // A column with more distinct texts than this holds remarks, and not names of series.
  constexpr std::size_t most_names = 20'000;
  constexpr std::size_t most_columns = 50;
  for (int index = 0; index < std::ssize(table.columns) && columns.size() < most_columns; ++index) {
    if (table.columns[index].content != Table::Content::text && !table.columns[index].is_identifier) continue;
    Column column{index};
    std::unordered_map<std::string_view, int> known;
    for (std::size_t row = 0; row < table.body.size() && known.size() <= most_names; ++row) {
      const auto [entry, is_new] = known.try_emplace(table.cell(row, index), known.size());
      if (is_new) column.cells.push_back(entry->first);
      column.name_of_row.push_back(entry->second);
    }
    if (known.size() > most_names) continue;
    for (const std::string_view cell : column.cells) column.names.push_back(label_name(table, index, cell));
    columns.push_back(std::move(column));
  }
}

Labels::Selection Labels::select(const std::vector<int>& rows, const std::string& wanted) const {
  const bool is_short_number = wanted.size() < 4 && std::all_of(wanted.begin(), wanted.end(), is_digit);
  Selection best;
  for (const Column& column : columns) {
    std::vector<Match> matches;
    for (std::size_t name = 0; name < column.names.size(); ++name) {
      // A few digits occur in many labels, and are more likely meant as a field number.
      const Match by_cell = match_of(column.cells[name], wanted);
      const Match by_name = match_of(column.names[name], wanted);
      matches.push_back(std::min(is_short_number && by_cell > Match::alike ? Match::none : by_cell,
                                 by_name > Match::alike ? Match::none : by_name));
    }
    Selection own;
    for (const int row : rows) own.match = std::min(own.match, matches[column.name_of_row[row]]);
    if (own.match >= best.match) continue;
    std::vector<bool> is_named(matches.size());
    for (const int row : rows) {
      const int name = column.name_of_row[row];
      if (matches[name] != own.match) continue;
      own.rows.push_back(row);
      if (!is_named[name]) own.names.push_back(column.names[name]);
      is_named[name] = true;
    }
    best = std::move(own);
  }
  return best;
}

}  // namespace gridwright
