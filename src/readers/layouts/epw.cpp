// The weather files of EnergyPlus.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"

namespace gridwright {
namespace {

/// The index of the first of the four fields latitude, longitude, offset and elevation. They are found by their values,
/// because a place's name may hold commas and some programs add a field.
int site_field(const Sheet& source, int location) {
  constexpr int usual = 6;
  std::optional<int> valid;
  for (int first = source.width(location) - 4; first >= usual; --first) {
    const auto cells = source.row(location).subspan(first, 4);
    if (!std::all_of(cells.begin(), cells.end(), looks_numeric)) continue;
    const auto field = [&](int index) { return number_in(source, location, first + index); };
    if (std::abs(field(0)) > 90 || std::abs(field(1)) > 180 || std::abs(field(2)) > 14) continue;
    if (std::abs(std::remainder(field(2) - field(1) / 15, 24)) <= 4) return first;
    valid = first;
  }
  if (valid || source.width(location) >= usual + 4) return valid.value_or(usual);
  refuse({source.file, source.line(location)},
         {"no-data", "The LOCATION line has too few fields.", "Download the file again."});
}

/// Copies the site and the zone to `sheet`. Returns the first row of data and the number of rows per hour.
std::pair<int, double> read_epw_head(const Sheet& source, int location, Sheet& sheet) {
  const int site = site_field(source, location);
  add_title(sheet, "Latitude", number_in(source, location, site));
  add_title(sheet, "Longitude", number_in(source, location, site + 1));
  add_title(sheet, "Elevation", number_in(source, location, site + 3));
  double offset = number_in(source, location, site + 2);
  double per_hour = 1;
  int row = location + 1;
  for (; row < source.rows() && !looks_numeric(source.cell(row, 0)); ++row) {
    if (lower(source.cell(row, 0)) == "data periods") per_hour = std::clamp(number_in(source, row, 2), 1.0, 60.0);
    // PVGIS states the local offset but writes its rows in UTC. This line says at which minute its irradiance was
    // taken.
    const std::string text = source.text(row);
    if (!contains(text, "Irradiance Time Offset")) continue;
    add_title(sheet, "Irradiance Time Offset (h)",
              1 + parse_number(trim(text.substr(text.rfind(':') + 1))).value_or(-0.5));
    if (offset != 0) {
      sheet.notes.push_back(locate({sheet.file}, {"weather-clock",
                                                  "The file states a local time zone, but EPW files from PVGIS are in "
                                                  "UTC. It is read in UTC, with the irradiance time offset of its "
                                                  "comment."}));
    }
    offset = 0;
  }
  sheet.zone = Zone::fixed_hours(offset);
  sheet.end_row(0);
  return {row, per_hour};
}

/// Hours run from 1 to 24 and mark the end of an interval. Minutes are used only in files with several rows per hour.
/// They mark the end too, unless an hour begins with the minute 0.
Sheet epw_table(const Sheet& source, int location) {
  struct Variable {
    int field;
    std::string_view header;
    double missing_from;
  };
  static constexpr std::array<Variable, 6> variables{{{6, "temperature [°C]", 99.9},
                                                      {9, "pressure [Pa]", 999'999},
                                                      {13, "ghi [W/m2]", 9999},
                                                      {14, "dni [W/m2]", 9999},
                                                      {15, "dhi [W/m2]", 9999},
                                                      {21, "wind speed [m/s]", 999}}};
  Sheet sheet = Sheet::like(source);
  sheet.format = "EPW";
  const auto [first_row, per_hour] = read_epw_head(source, location, sheet);
  const bool minutes_start = per_hour > 1 && first_row < source.rows() && number_in(source, first_row, 4) == 0;
  sheet.add_cell("start");
  for (const Variable& variable : variables) sheet.add_cell(variable.header);
  sheet.end_row(0);
  for (int row = first_row; row < source.rows(); ++row) {
    if (source.width(row) == 0) continue;
    const auto field = [&](int column) { return number_in(source, row, column); };
    double minute = per_hour > 1 ? field(4) : 0;
    if (per_hour > 1 && !minutes_start) minute = (minute == 0 ? 60 : minute) - 60 / per_hour;
    sheet.add_cell(
        sheet.keep(fmt::format("{:04}-{:02}-{:02} {:02}:{:02}", field(0), field(1), field(2), field(3) - 1, minute)));
    for (const Variable& variable : variables) {
      sheet.add_cell(field(variable.field) >= variable.missing_from
                         ? "-"
                         : sheet.keep(exact_cell(fmt::format("{}", field(variable.field)))));
    }
    sheet.end_row(source.line(row));
  }
  return sheet;
}

}  // namespace

std::optional<Sheet> rewrite_epw(const Sheet& sheet) {
  for (int row = 0; row + 1 < std::min(sheet.rows(), 6); ++row) {
    if (lower(sheet.cell(row, 0)) == "location" && lower(sheet.cell(row + 1, 0)) == "design conditions")
      return epw_table(sheet, row);
  }
  return std::nullopt;
}

}  // namespace gridwright
