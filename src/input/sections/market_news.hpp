#pragma once

#include "input/system.hpp"

namespace gridwright {

/// Reads the scenario again for each auction that brings news, and for the delivery after each. Their warnings join the
/// system's. Throws InputError.
void read_news(System& system);

}  // namespace gridwright
