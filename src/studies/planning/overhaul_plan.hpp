#pragma once

#include <functional>

#include "results/outcome.hpp"
#include "solve/control.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// Calls `solve`. On a long horizon, overhauls by running hours are kept out of the program: they are placed where the
/// last answer's hours make them due, until none is late (docs/equations/gensets.md).
Outcome with_planned_overhauls(const EnergySystem& system, Control& control, const Boundary& boundary,
                               const std::function<Outcome(const Boundary&)>& solve);

}  // namespace gridwright
