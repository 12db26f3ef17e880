#pragma once

#include <optional>
#include <string_view>

#include "readers/table/table.hpp"

/// Reads the metadata that weather services write above their tables.
namespace gridwright {

/// A number in the titles: after its key on the same line, or in the cell below the key. `key` is in lower case.
std::optional<double> title_number(const Sheet& sheet, int above_row, std::string_view key);
inline std::optional<double> title_number(const Table& table, std::string_view key) {
  return title_number(table.sheet, table.body.front(), key);
}

/// The title row of a TMY3 file, with the station, its offset from UTC in field 4, and its latitude, longitude and
/// elevation. Absent for any other table.
std::optional<int> tmy3_station_row(const Table& table);

/// The major version of an NSRDB file; 0 if it states none, and absent for a file from elsewhere.
std::optional<int> nsrdb_version(const Table& table);

/// The zone of a weather service's file, each of which states it in its own way; absent for any other table.
std::optional<Zone> weather_zone(const Table& table);

}  // namespace gridwright
