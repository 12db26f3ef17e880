#pragma once

#include <optional>
#include <string>

#include "core/weather.hpp"
#include "readers/options.hpp"

namespace gridwright {

/// Reads EPW, TMY3, PVGIS, NSRDB, DWD TRY, Open-Meteo, NASA POWER, or any table whose headers name weather variables.
/// Of a file with several places, it takes the nearest to `site`. Throws InputError.
Weather read_weather(const std::string& path, const ReadOptions& options, const std::optional<Site>& site = {});

}  // namespace gridwright
