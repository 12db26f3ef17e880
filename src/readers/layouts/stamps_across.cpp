// Tables with the stamps in the header and one series in each row, as in the energy export of Home Assistant.
#include <algorithm>
#include <functional>

#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// The half-open range of columns whose headers are stamps. Absent unless they are adjacent and no other cell is a
/// date.
std::optional<std::pair<int, int>> stamp_columns(const Sheet& sheet, int header) {
  const auto cells = sheet.row(header);
  const auto first = std::find_if(cells.begin(), cells.end(), is_dated);
  const auto end = std::find_if_not(first, cells.end(), is_dated);
  if (end - first < 3 || std::any_of(cells.begin(), cells.end(), looks_numeric)) return std::nullopt;
  return std::pair(static_cast<int>(first - cells.begin()), static_cast<int>(end - cells.begin()));
}

bool has_values_below(const Sheet& sheet, int row, int first, int end) {
  const auto cells = sheet.row(row);
  if (sheet.width(row) <= first || std::any_of(cells.begin(), cells.end(), is_dated)) return false;
  return std::any_of(cells.begin() + first, cells.begin() + std::min(end, sheet.width(row)), looks_numeric);
}

}  // namespace

std::optional<Sheet> rewrite_stamps_across(const Sheet& source) {
  for (int header = 0; header + 1 < std::min(source.rows(), 30); ++header) {
    const auto span = source.width(header) < 3 ? std::nullopt : stamp_columns(source, header);
    if (!span) continue;
    const int first = span->first;
    const int end = span->second;
    std::vector<int> series;
    for (int row = header + 1; row < source.rows(); ++row) {
      // A table with its own stamps follows, so the dates above were titles.
      if (std::any_of(source.row(row).begin(), source.row(row).end(), is_dated)) return std::nullopt;
      if (has_values_below(source, row, first, end)) series.push_back(row);
    }
    if (series.empty()) return std::nullopt;
    // With a time of day in each row, the columns are days, and a row without one holds their totals.
    const auto has_time = [&](int row) { return first > 0 && parse_moment(source.cell(row, 0)).has_value(); };
    if (has_time(series.front())) std::erase_if(series, std::not_fn(has_time));

    Sheet sheet = Sheet::like(source);
    sheet.format += ", with time along the header";
    sheet.default_column = "value";
    for (int row = 0; row < header; ++row) sheet.add_row({sheet.keep(source.text(row))}, source.line(row));
    sheet.end_row(0);
    const auto add = [&](std::string_view stamp, std::string_view value, int row) {
      sheet.add_cell(stamp);
      sheet.add_cell(value);
      for (int label = 0; label < first; ++label) sheet.add_cell(source.cell(row, label));
      sheet.end_row(source.line(row));
    };
    add("time", "value", header);
    for (int column = first; column < end; ++column) {
      for (const int row : series) add(source.cell(header, column), source.cell(row, column), row);
    }
    return sheet;
  }
  return std::nullopt;
}

}  // namespace gridwright
