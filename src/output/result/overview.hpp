#pragma once

#include <string>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// A usable outcome for a person to read: sizes, costs and key figures.
std::string overview_text(const System& system, const Outcome& outcome);

/// What `check` found in a valid scenario.
std::string check_text(const System& system);

}  // namespace gridwright
