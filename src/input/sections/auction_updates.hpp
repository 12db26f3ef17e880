#pragma once

#include "input/system.hpp"

namespace gridwright {

/// Reads the scenario again for each auction that has `updates`, and for the delivery after it. New warnings are added
/// to the system's. Throws InputError.
void read_auction_updates(System& system);

}  // namespace gridwright
