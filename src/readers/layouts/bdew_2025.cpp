// The BDEW standard load profiles of 2025. Each row is a quarter hour. Each month has a column for Saturdays (SA),
// Sundays and holidays (FT), and working days (WT).
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/standard_profile.hpp"

namespace gridwright {
namespace {

constexpr int day_type_columns = 12 * 3;

bool is_day_type(std::string_view cell) { return cell.size() == 2 && is_among(lower(cell), "sa ft wt"); }

}  // namespace

std::optional<Sheet> rewrite_bdew_2025(const Sheet& source) {
  for (int header = 0; header < std::min(source.rows(), 20); ++header) {
    const auto cells = source.row(header);
    if (std::count_if(cells.begin(), cells.end(), is_day_type) != day_type_columns) continue;
    const auto first = static_cast<int>(std::find_if(cells.begin(), cells.end(), is_day_type) - cells.begin());
    std::vector<int> quarters;
    for (int row = header + 1; row < source.rows() && quarters.size() < 96; ++row) {
      if (source.width(row) > first) quarters.push_back(row);
    }
    Sheet sheet = Sheet::like(source);
    for (int row = 0; row < header; ++row) sheet.add_row({sheet.keep(source.text(row))}, source.line(row));
    sheet.end_row(0);
    sheet.add_row({StandardProfile::month_header, "day type", "value [kWh]"}, source.line(header));
    for (int index = 0; index < day_type_columns; ++index) {
      const std::string_view month = sheet.keep(std::to_string(index / 3 + 1));
      for (const int row : quarters)
        sheet.add_row({month, source.cell(header, first + index), source.cell(row, first + index)}, source.line(row));
    }
    return sheet;
  }
  return std::nullopt;
}

}  // namespace gridwright
