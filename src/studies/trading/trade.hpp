#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// Runs the auctions in order, day after day. With `compare`, also runs them with fewer freedoms and prices each
/// profile. Throws InputError.
Outcome trade(const System& system, bool compare, const Options& options);

}  // namespace gridwright
