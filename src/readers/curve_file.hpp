#pragma once

#include <string>

#include "core/weather.hpp"

namespace gridwright {

/// Reads a table of speed and power, or one `turbine` from a library with a turbine a row and speeds across.
/// `unit` is that of the power, if the file names none. Throws InputError.
PowerCurve read_power_curve(const std::string& path, const std::string& turbine, const std::string& unit,
                            Diagnostics& diagnostics);

}  // namespace gridwright
