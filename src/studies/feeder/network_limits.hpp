#pragma once

#include <functional>

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Calls `solve`, and checks its dispatch by an AC power flow if the system has a feeder. While that breaks a limit, it
/// tightens the linear limits and calls `solve` again. A usable outcome keeps all limits in every step.
Outcome within_network_limits(const System& system, const Control& control,
                              const std::function<Outcome(const System&)>& solve);

}  // namespace gridwright
