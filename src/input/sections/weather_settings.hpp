#pragma once

#include <optional>

#include "core/weather.hpp"
#include "input/series/data_files.hpp"

namespace gridwright {

const Section& weather_section();

/// The scenario's `weather`; absent if it has none or it was refused.
std::optional<Weather> read_scenario_weather(const Record& record, DataFiles& files, Diagnostics& diagnostics);

}  // namespace gridwright
