#pragma once

#include "input/system.hpp"
#include "readers/key_table.hpp"

namespace gridwright {

/// Reads a sweep's table of points. Its headings get the spelling that the scenario uses. Throws InputError.
KeyTable read_point_table(const std::string& path, const System& base);

}  // namespace gridwright
