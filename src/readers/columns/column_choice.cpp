#include "readers/columns/column_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// Ranks partial matches: the header of a column of values first, then a title above the column, then any other header.
std::pair<Match, int> closeness(const Table& table, int column, const std::string& wanted) {
  const Table::Column& described = table.columns[column];
  Match match = match_of(described.name, wanted);
  for (const std::string& part : described.parts) match = std::min(match, match_of(part, wanted));
  if (match < Match::part ||
      (match == Match::part && !described.tells_time && described.content != Table::Content::text))
    return {match, 0};
  const bool is_titled =
      column > 0 && std::any_of(table.margin.begin(), table.margin.end(), [&](int row) {
        return row < table.body.front() && match_of(table.sheet.cell(row, column), wanted) <= Match::alike;
      });
  return is_titled ? std::pair(Match::part, 1) : std::pair(match, 2);
}

std::string offer_columns(const Table& table, const std::vector<int>& columns, const std::vector<std::string>& labels) {
  std::vector<std::string> entries;
  entries.reserve(columns.size() + labels.size());
  for (const int column : columns) {
    const std::string& name = table.columns[column].name;
    entries.push_back(name.empty() ? std::to_string(column + 1) : fmt::format("{} ({})", quote(name), column + 1));
  }
  if (!labels.empty()) entries.clear();
  for (const std::string& label : labels) entries.push_back(quote(label));
  return entries.empty() ? "It has no column of numbers; check separator (--separator)."
                         : fmt::format("Set column (--column) to {}.", list_of(entries, "or"));
}

}  // namespace

ColumnMatch match_columns(const Table& table, const std::string& wanted) {
  const double number = parse_number(wanted).value_or(0);
  const bool is_field =
      number == std::round(number) && number >= 1 && number <= static_cast<double>(table.columns.size());
  // Each member of a community may name its own column of one table, so the usual case has to be quick.
  std::vector<int> found;
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    const Table::Column& described = table.columns[column];
    const bool is_part = std::find(described.parts.begin(), described.parts.end(), wanted) != described.parts.end();
    if (described.name == wanted || (is_part && !is_field)) found.push_back(column);
  }
  if (found.empty() && is_field) found = {static_cast<int>(number) - 1};
  if (!found.empty()) return {Match::exact, std::move(found)};
  std::pair best(Match::none, 0);
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    const std::pair<Match, int> own = closeness(table, column, wanted);
    if (own < best) found.clear();
    best = std::min(best, own);
    if (own == best) found.push_back(column);
  }
  return {best.first, std::move(found)};
}

int find_column(const Table& table, const std::string& wanted, const std::vector<std::string>& labels) {
  const std::vector<int> candidates = table.value_columns();
  const Place header = table.header_place();
  if (wanted.empty()) {
    if (candidates.size() == 1) return candidates.front();
    refuse(header, {"ambiguous", fmt::format("The file has {} columns of numbers.", candidates.size()),
                    offer_columns(table, candidates, labels)});
  }
  const std::vector<int> found = match_columns(table, wanted).columns;
  if (found.size() > 1)
    refuse(header, {"ambiguous", fmt::format("{} fits {} columns.", quote(wanted), found.size()),
                    offer_columns(table, found, {})});
  if (found.empty()) {
    std::vector<std::string> names = labels;
    for (const int column : candidates) names.push_back(table.columns[column].name);
    const std::string suggestion = suggest(wanted, names);
    refuse(header,
           {"unknown-column", fmt::format("There is no column {}{}.", labels.empty() ? "" : "or label ", quote(wanted)),
            suggestion.starts_with("Did") ? suggestion : offer_columns(table, candidates, labels)});
  }
  if (table.columns[found.front()].tells_time)
    refuse(header, {"unknown-column", fmt::format("{} holds the time, not values.", quote(table.title(found.front()))),
                    offer_columns(table, candidates, labels)});
  return found.front();
}

}  // namespace gridwright
