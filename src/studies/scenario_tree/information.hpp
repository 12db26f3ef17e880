#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// If the scenario asks for them, adds the value of the stochastic solution (VSS) and the expected value of perfect
/// information (EVPI) to a usable optimum.
void add_value_of_information(const System& system, Outcome& outcome, Control& control);

}  // namespace gridwright
