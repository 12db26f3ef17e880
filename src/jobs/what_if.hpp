#pragma once

#include "commands/request.hpp"
#include "gridwright/gridwright.hpp"

namespace gridwright {

/// Optimises `varied`, which is the request's scenario with its overrides. The solve is warm-started from the scenario
/// without them. The warm start is read from the file `kept`, or else computed and written there. The answer is the
/// same in both cases.
Result what_if(const CommandRequest& request, const Scenario& varied, const Options& running, const std::string& kept);

}  // namespace gridwright
