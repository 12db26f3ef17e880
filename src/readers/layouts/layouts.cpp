#include "readers/layouts/layouts.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {

Sheet as_plain_table(Sheet sheet) {
  for (const auto rewrite : {rewrite_omie, rewrite_river_gauge, rewrite_epw, rewrite_reference_year, rewrite_nem12,
                             rewrite_enedis, rewrite_bdew_2025, rewrite_day_rows, rewrite_stamps_across}) {
    if (std::optional<Sheet> rewritten = rewrite(sheet)) return std::move(*rewritten);
  }
  return sheet;
}

double number_in(const Sheet& sheet, int row, int column) {
  const std::optional<NumberCell> cell = parse_number_cell(sheet.cell(row, column));
  if (!cell)
    refuse({sheet.file, sheet.line(row)},
           {"not-a-number", fmt::format("Field {}, {}, is not a number.", column + 1, quote(sheet.cell(row, column))),
            "Download the file again."});
  return cell->with_point.value_or(cell->with_comma.value_or(0));
}

void add_title(Sheet& sheet, std::string_view key, double value) {
  sheet.add_row({sheet.keep(fmt::format("{}: {}", key, value))}, 0);
}

}  // namespace gridwright
