#pragma once

#include "input/system.hpp"

namespace gridwright {

/// Reads a scenario that has `pathway` or `uncertainty`, once for each stage and scenario. Throws InputError.
System read_scenario_tree(const Origin& origin, Diagnostics& diagnostics);

/// Throws InputError unless the system's own reference has the same stages and scenarios as the system.
void check_reference_tree(const System& system);

}  // namespace gridwright
