#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"

namespace gridwright {
namespace {

/// The USGS's RDB format. Its columns are named by parameter code, and words such as "Ice" stand for missing values.
std::optional<Sheet> rewrite_usgs(const Sheet& source, int header) {
  const auto names = source.row(header);
  const auto column_where = [&](const auto& test) {
    return static_cast<int>(std::find_if(names.begin(), names.end(), test) - names.begin());
  };
  const int time = column_where([](std::string_view name) { return lower(name) == "datetime"; });
  const int zone = column_where([](std::string_view name) { return lower(name) == "tz_cd"; });
  const int flow =
      column_where([](std::string_view name) { return contains(name, "_00060") && !lower(name).ends_with("_cd"); });
  if (flow == source.width(header)) return std::nullopt;
  Sheet sheet = Sheet::like(source);
  sheet.format = "USGS river gauge";
  sheet.add_row({"start", sheet.keep(fmt::format("discharge {} [cfs]", names[flow]))}, source.line(header));
  for (int row = header + 2; row < source.rows(); ++row) {
    if (source.width(row) == 0) continue;
    const std::string_view value = source.cell(row, flow);
    sheet.add_row({sheet.keep(std::string(trim(fmt::format("{} {}", source.cell(row, time), source.cell(row, zone))))),
                   looks_numeric(value) ? sheet.keep(exact_cell(value)) : "-"},
                  source.line(row));
  }
  return sheet;
}

/// The Global Runoff Data Centre's format: date; time, which is "--:--" for daily means; m3/s.
Sheet rewrite_grdc(const Sheet& source, int header) {
  Sheet sheet = Sheet::like(source);
  sheet.format = "GRDC river gauge";
  sheet.add_row({"start", "discharge [m3/s]"}, source.line(header));
  for (int row = header + 1; row < source.rows(); ++row) {
    if (source.width(row) > 0)
      sheet.add_row({source.cell(row, 0), sheet.keep(exact_cell(source.cell(row, 2)))}, source.line(row));
  }
  return sheet;
}

}  // namespace

std::optional<Sheet> rewrite_river_gauge(const Sheet& sheet) {
  for (int row = 0; row < std::min(sheet.rows(), 200); ++row) {
    if (lower(sheet.cell(row, 0)) == "agency_cd") return rewrite_usgs(sheet, row);
    if (sheet.cell(row, 0) == "YYYY-MM-DD" && sheet.width(row) == 3 && contains(sheet.text(0), "GRDC"))
      return rewrite_grdc(sheet, row);
  }
  return std::nullopt;
}

}  // namespace gridwright
