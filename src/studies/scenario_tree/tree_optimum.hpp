#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// The optimum of a system that has stages or scenarios. If a myopic pathway has none, the outcome keeps the blocks of
/// the stages before the one that failed.
Outcome tree_optimum(const System& system, Control& control);

}  // namespace gridwright
