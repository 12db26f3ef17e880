#include "readers/weather/titles.hpp"

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {
namespace {

std::optional<double> number_of(std::string_view text) {
  const std::optional<NumberCell> cell = parse_number_cell(text);
  if (!cell) return std::nullopt;
  return cell->with_point ? cell->with_point : cell->with_comma;
}

}  // namespace

std::optional<double> title_number(const Sheet& sheet, int above_row, std::string_view key) {
  constexpr int most_titles = 500;
  for (int row = 0; row < std::min(above_row, most_titles); ++row) {
    for (int column = 0; column < sheet.width(row); ++column) {
      if (sheet.cell(row, column).size() != key.size() || lower(sheet.cell(row, column)) != key ||
          row + 1 == above_row || number_of(sheet.cell(row, column + 1)))
        continue;
      if (const auto below = number_of(sheet.cell(row + 1, column))) return below;
    }
    const std::string text = replace_all(lower(sheet.text(row)), "\u00A0", " ");
    const std::size_t at = text.find(key);
    if (at == std::string::npos) continue;
    std::string_view rest = trim(std::string_view(text).substr(at + key.size()));
    if (rest.starts_with('(')) rest.remove_prefix(std::min(rest.find(')'), rest.size() - 1) + 1);
    if (key == "elevation" && contains(rest, "=")) rest.remove_prefix(rest.find('='));
    rest.remove_prefix(std::min(rest.find_first_not_of(":= \t"), rest.size()));
    if (const auto number = number_of(rest.substr(0, rest.find(' ')))) return number;
  }
  return std::nullopt;
}

std::optional<int> tmy3_station_row(const Table& table) {
  if (!table.mentions("Dry-bulb source") && !table.mentions("Date (MM/DD/YYYY)")) return std::nullopt;
  const auto station = std::find_if(table.margin.begin(), table.margin.end(), [&](int row) {
    const auto cells = table.sheet.row(row);
    return row < table.body.front() && cells.size() >= 7 &&
           std::all_of(cells.begin() + 3, cells.begin() + 7, looks_numeric);
  });
  return station == table.margin.end() ? std::nullopt : std::optional(*station);
}

std::optional<int> nsrdb_version(const Table& table) {
  std::string source;
  std::string_view version;
  for (int row = 0; row + 1 < table.body.front(); ++row) {
    for (int column = 0; column < table.sheet.width(row); ++column) {
      const std::string key = lower(table.sheet.cell(row, column));
      if (key == "source") source = lower(table.sheet.cell(row + 1, column));
      if (key == "version") version = table.sheet.cell(row + 1, column);
    }
  }
  if (!contains(source, "nsrdb") && !contains(source, "psm")) return std::nullopt;
  // "v3.2.2" or "4.0.1", but not "tmy-2020".
  if (version.starts_with('v') || version.starts_with('V')) version.remove_prefix(1);
  const double major = parse_number(version.substr(0, version.find('.'))).value_or(0);
  return major >= 1 && major < 100 ? static_cast<int>(major) : 0;
}

std::optional<Zone> weather_zone(const Table& table) {
  std::optional<double> hours;
  if (const std::optional<int> station = tmy3_station_row(table)) hours = number_of(table.sheet.cell(*station, 3));
  if (table.mentions("PVGIS")) hours = 0;
  if (table.mentions("Location ID")) hours = title_number(table, "time zone");
  if (const auto seconds =
          table.mentions("utc_offset_seconds") ? title_number(table, "utc_offset_seconds") : std::nullopt)
    hours = *seconds / seconds_an_hour;
  // NASA POWER's local solar time has the whole-hour offset nearest to the longitude.
  if (table.mentions("NASA/POWER")) {
    const bool in_utc = table.mentions(" in UTC") || table.mentions("time_standard: UTC");
    const std::optional<double> longitude = in_utc ? 0 : title_number(table, "longitude");
    hours = longitude ? std::optional(std::round(*longitude / 15)) : std::nullopt;
  }
  return hours ? std::optional(Zone::fixed_hours(*hours)) : std::nullopt;
}

}  // namespace gridwright
