#pragma once

#include <string>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The content of summary.json.
std::string summary_json(const System& system, const Outcome& outcome);

/// The content of state.json; empty unless the outcome is a live plan.
std::string state_json(const System& system, const Outcome& outcome);

/// What `check` found in a valid scenario.
std::string check_json(const System& system);

}  // namespace gridwright
