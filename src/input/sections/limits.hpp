#pragma once

#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "input/system.hpp"

namespace gridwright {

const Section& limits_section();

/// The limits that are given, except for firm capacity, which is read with the assets.
std::vector<Limit> read_limits(const Record& limits, const std::vector<Bus>& buses, Diagnostics& diagnostics);

}  // namespace gridwright
