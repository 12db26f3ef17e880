#pragma once

#include <optional>
#include <string>

#include "core/weather.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/options.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// Reads EPW, TMY3, PVGIS, NSRDB, DWD TRY, Open-Meteo, NASA POWER, or any table whose headers name weather variables.
/// Throws InputError.
Weather read_weather(const std::string& path, const ReadOptions& options);

/// The zone of a weather service's file, each of which states it in its own way; absent for any other table.
std::optional<Zone> weather_zone(const Table& table);

/// EPW and DWD TRY as plain tables, with their site and clock as titles.
std::optional<Rewritten> rewrite_headless_weather(const Sheet& sheet);

}  // namespace gridwright
