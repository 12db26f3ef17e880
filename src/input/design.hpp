#pragma once

#include <string>

#include "input/system.hpp"

namespace gridwright {

/// The `sizes` of a summary.json. Throws InputError.
Design read_design(const std::string& path);

/// Settles the system's open sizes. Throws InputError if it does not fit.
void settle_sizes(System& system, const Design& design);

}  // namespace gridwright
