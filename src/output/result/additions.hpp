#pragma once

#include <string>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// "Build a battery of 368 kWh and 154 kW." Of a pathway it names the first stage that builds anything, since that is
/// the decision at hand. Empty if nothing is built and nothing could have been.
std::string additions_text(const System& system, const Outcome& outcome);

}  // namespace gridwright
