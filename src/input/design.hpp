#pragma once

#include <string>

#include "input/system.hpp"

namespace gridwright {

/// The `sizes` of a summary.json, and what each stage of its pathway adds. Throws InputError.
Design read_design(const std::string& path);

/// Fixes the sizes that the system would otherwise optimise. Throws InputError if the design does not fit.
void settle_sizes(System& system, const Design& design);

}  // namespace gridwright
