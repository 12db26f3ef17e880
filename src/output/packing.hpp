#pragma once

#include <string>
#include <string_view>

#include "core/series.hpp"

/// A series as text for the report. `decode` in web/src/operation/flows.ts reads both forms.
namespace gridwright {

std::string in_base_64(std::string_view bytes);

/// Little-endian 32-bit floats in base 64. A constant has only one.
std::string packed(const Series& series, int steps);

/// About a quarter as long, and rounded to 1/16,000 of the largest value. After "~" come, in base 64, that unit as a
/// float and each step's change in units as a zigzag varint. A change of 0 is followed by the number of its repeats.
std::string packed_tightly(const Series& series, int steps);

}  // namespace gridwright
