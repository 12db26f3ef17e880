#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Chooses the open sizes on representative periods, and gives the outcome of that design on the whole horizon.
Outcome optimum_by_representative_periods(const System& system, const Sampling& sampling, Control& control,
                                          const Boundary& boundary);

}  // namespace gridwright
