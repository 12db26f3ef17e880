// The test reference years (TRY) of the Deutscher Wetterdienst, of 2010 and of 2015.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "core/weather.hpp"
#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"

namespace gridwright {
namespace {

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

/// The runs of digits in a text.
std::vector<double> numbers_within(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return !is_digit(letter); }, ' ');
  std::vector<double> numbers;
  for (const std::string_view digits : split(text, ' ')) {
    if (!digits.empty()) numbers.push_back(parse_number(digits).value_or(0));
  }
  return numbers;
}

/// The years of 2015 have their Lambert coordinates in every row.
void add_grid_site(const Sheet& source, int header, int first_row, Sheet& sheet) {
  const Site site = from_lambert(number_in(source, first_row, 0), number_in(source, first_row, 1));
  add_title(sheet, "Latitude", site.latitude);
  add_title(sheet, "Longitude", site.longitude);
  for (int title = 0; title < header; ++title) {
    if (source.cell(title, 0) == "Hoehenlage") add_title(sheet, "Elevation", number_in(source, title, 2));
  }
}

/// Those of 2010 have a line such as "Lage: 52°23'N <- B. 13°04'O <- L. 81 Meter über NN".
void add_station_site(const Sheet& source, int header, Sheet& sheet) {
  for (int title = 0; title < header; ++title) {
    const std::vector<double> numbers = numbers_within(source.text(title));
    if (!source.cell(title, 0).starts_with("Lage") || numbers.size() < 5) continue;
    const double longitude = numbers[2] + numbers[3] / 60;
    add_title(sheet, "Latitude", numbers[0] + numbers[1] / 60);
    add_title(sheet, "Longitude", longitude);
    add_title(sheet, "Elevation", numbers[4]);
    // The irradiance of all fifteen stations is centred on 12:00, so its hours are those of local solar time.
    add_title(sheet, "Irradiance Time Offset (h)", 0.5 + (15 - longitude) / 15);
  }
}

/// B is the beam on the horizontal, and the hours of UTC+1 run from 1 to 24.
Sheet reference_year_table(const Sheet& source, int header) {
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
  sheet.zone = Zone::fixed_hours(1);
  if (source.cell(header, 0) == "RW") {
    add_grid_site(source, header, row, sheet);
  } else {
    add_station_site(source, header, sheet);
  }
  sheet.end_row(0);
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
  return sheet;
}

}  // namespace

std::optional<Sheet> rewrite_reference_year(const Sheet& sheet) {
  for (int row = 0; row + 1 < std::min(sheet.rows(), 60); ++row) {
    if (sheet.width(row) <= 5 || !is_among(sheet.cell(row, 0), "RW RG")) continue;
    if (sheet.text(row).starts_with("RW HW MM DD HH") || sheet.text(row).starts_with("RG IS MM DD HH"))
      return reference_year_table(sheet, row);
  }
  return std::nullopt;
}

}  // namespace gridwright
