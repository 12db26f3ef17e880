#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// If the system has `outages`, adds to a usable outcome how long its critical demand is served in an outage that
/// begins unannounced at each step.
void add_survival(const System& system, Outcome& outcome);

}  // namespace gridwright
