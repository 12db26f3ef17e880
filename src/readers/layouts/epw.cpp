#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/weather_file.hpp"

namespace gridwright {
namespace {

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

void add_clock(Sheet& sheet, double offset_hours) {
  sheet.add_row({sheet.keep("Time zone " + Zone::fixed_hours(offset_hours).name())}, 0);
  sheet.end_row(0);
}

/// Hours run from 1 to 24 and mark the end. The minute is 0 or 60 in hourly files, and counts only in finer ones.
Rewritten rewrite_epw(const Sheet& source, int location) {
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
  const int last = source.width(location) - 1;  // counted from the end, since a place's name may hold commas
  if (last < 9)
    refuse({source.file, source.line(location)},
           {"no-data", "The LOCATION line has too few fields.", "Download the file again."});
  add_title(sheet, "Latitude", number_in(source, location, last - 3));
  add_title(sheet, "Longitude", number_in(source, location, last - 2));
  add_title(sheet, "Elevation", number_in(source, location, last));
  double offset = number_in(source, location, last - 1);
  double per_hour = 1;
  int row = location + 1;
  for (; row < source.rows() && !looks_numeric(source.cell(row, 0)); ++row) {
    if (lower(source.cell(row, 0)) == "data periods") per_hour = std::clamp(number_in(source, row, 2), 1.0, 60.0);
    // PVGIS writes the rows of UTC under the local offset, and says here when in the hour its irradiance holds.
    const std::string text = source.text(row);
    if (!contains(text, "Irradiance Time Offset")) continue;
    add_title(sheet, "Irradiance Time Offset (h)",
              1 + parse_number(trim(text.substr(text.rfind(':') + 1))).value_or(-0.5));
    if (offset != 0) sheet.add_row({"The stated zone is overruled"}, 0);
    offset = 0;
  }
  add_clock(sheet, offset);
  sheet.add_cell("start");
  for (const Variable& variable : variables) sheet.add_cell(variable.header);
  sheet.end_row(0);
  for (; row < source.rows(); ++row) {
    if (source.width(row) == 0) continue;
    const auto field = [&](int column) { return number_in(source, row, column); };
    const double minute = per_hour > 1 ? (field(4) == 0 ? 60 : field(4)) - 60 / per_hour : 0;
    sheet.add_cell(
        sheet.keep(fmt::format("{:04}-{:02}-{:02} {:02}:{:02}", field(0), field(1), field(2), field(3) - 1, minute)));
    for (const Variable& variable : variables) {
      sheet.add_cell(field(variable.field) >= variable.missing_from
                         ? "-"
                         : sheet.keep(exact_cell(fmt::format("{}", field(variable.field)))));
    }
    sheet.end_row(source.line(row));
  }
  return {std::move(sheet)};
}

/// From the Lambert conformal conic projection of Europe (EPSG:3034) on the GRS 80 ellipsoid.
Site from_lambert(double easting, double northing) {
  constexpr double degree = std::numbers::pi / 180;
  constexpr double eccentricity = 0.0818191910428;
  const auto flattening = [](double latitude) {
    return std::pow((1 - eccentricity * std::sin(latitude)) / (1 + eccentricity * std::sin(latitude)),
                    eccentricity / 2);
  };
  const auto m = [](double latitude) {
    return std::cos(latitude) / std::sqrt(1 - std::pow(eccentricity * std::sin(latitude), 2));
  };
  const auto t = [&](double latitude) { return std::tan(std::numbers::pi / 4 - latitude / 2) / flattening(latitude); };
  const double cone = std::log(m(35 * degree) / m(65 * degree)) / std::log(t(35 * degree) / t(65 * degree));
  const double scale = 6'378'137 * m(35 * degree) / (cone * std::pow(t(35 * degree), cone));
  const double x = easting - 4'000'000;
  const double y = scale * std::pow(t(52 * degree), cone) - (northing - 2'800'000);
  double latitude = 52 * degree;
  for (int round = 0; round < 5; ++round)
    latitude =
        std::numbers::pi / 2 - 2 * std::atan(std::pow(std::hypot(x, y) / scale, 1 / cone) * flattening(latitude));
  return {latitude / degree, 10 + std::atan2(x, y) / cone / degree};
}

/// The German test reference years. B is the beam on the horizontal, and the hours of UTC+1 run from 1 to 24.
Rewritten rewrite_reference_year(const Sheet& source, int header) {
  const auto column = [&](std::string_view name) {
    const auto found = std::find(source.row(header).begin(), source.row(header).end(), name);
    if (found == source.row(header).end())
      refuse({source.file, source.line(header)},
             {"unknown-column", fmt::format("The column {} is missing.", name), "Download the file again."});
    return static_cast<int>(found - source.row(header).begin());
  };
  int row = header + 1;
  while (row < source.rows() && !looks_numeric(source.cell(row, 0))) ++row;
  if (row == source.rows())
    refuse({source.file}, {"no-data", "The file has no rows of numbers.", "Download the file again."});
  Sheet sheet = Sheet::like(source);
  sheet.format = "DWD TRY";
  const Site site = from_lambert(number_in(source, row, 0), number_in(source, row, 1));
  add_title(sheet, "Latitude", site.latitude);
  add_title(sheet, "Longitude", site.longitude);
  for (int title = 0; title < header; ++title) {
    if (source.cell(title, 0) == "Hoehenlage") add_title(sheet, "Elevation", number_in(source, title, 2));
  }
  add_clock(sheet, 1);
  sheet.add_row({"start", "temperature [°C]", "pressure [hPa]", "wind speed [m/s]", "bhi [W/m2]", "dhi [W/m2]"},
                source.line(header));
  const std::array<int, 5> values{column("t"), column("p"), column("WG"), column("B"), column("D")};
  for (; row < source.rows(); ++row) {
    if (source.width(row) == 0) continue;
    sheet.add_cell(sheet.keep(fmt::format("2025-{:02}-{:02} {:02}:00", number_in(source, row, 2),
                                          number_in(source, row, 3), number_in(source, row, 4) - 1)));
    for (const int value : values) sheet.add_cell(source.cell(row, value));
    sheet.end_row(source.line(row));
  }
  return {std::move(sheet)};
}

}  // namespace

std::optional<Rewritten> rewrite_headless_weather(const Sheet& sheet) {
  for (int row = 0; row + 1 < std::min(sheet.rows(), 60); ++row) {
    if (row < 5 && lower(sheet.cell(row, 0)) == "location" && lower(sheet.cell(row + 1, 0)) == "design conditions")
      return rewrite_epw(sheet, row);
    if (sheet.width(row) > 5 && sheet.text(row).starts_with("RW HW MM DD HH"))
      return rewrite_reference_year(sheet, row);
  }
  return std::nullopt;
}

}  // namespace gridwright
