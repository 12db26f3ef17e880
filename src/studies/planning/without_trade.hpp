#pragma once

#include "results/outcome.hpp"
#include "solve/control.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// Chooses the sizes by their cost without trade, and then operates them at the least total cost.
Outcome optimum_without_trade(const EnergySystem& system, Control& control, const Boundary& boundary);

}  // namespace gridwright
