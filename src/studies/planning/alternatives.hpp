#pragma once

#include "gridwright/gridwright.hpp"
#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The optimum with the near-optimal designs around it: modelling to generate alternatives
/// (docs/equations/alternatives.md). Throws InputError if the plan does not suit the system.
Outcome find_alternatives(const System& system, const AlternativesPlan& plan, const Options& options);

}  // namespace gridwright
