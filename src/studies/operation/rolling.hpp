#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Operates a system with fixed sizes. It plans `window` steps ahead, carries out `commit` of them, and repeats.
Outcome run_rolling_horizon(const System& system, int window, int commit, Control& control);

}  // namespace gridwright
