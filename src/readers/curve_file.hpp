#pragma once

#include <string>

#include "core/weather.hpp"

namespace gridwright {

/// Reads a table of speed and power, or one `turbine` from a library that has a row for each turbine and a column for
/// each speed. `unit` is that of the power, if the file names none. Throws InputError.
PowerCurve read_power_curve(const std::string& path, const std::string& turbine, const std::string& unit,
                            Diagnostics& diagnostics);

}  // namespace gridwright
