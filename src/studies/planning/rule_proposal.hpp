#pragma once

#include <vector>

#include "input/system.hpp"
#include "model/block_model.hpp"

namespace gridwright {

/// Operates the sizes in `values` by each built-in rule, and returns `values` with the cheapest of those schedules
/// written into them. Empty if no rule can run the system.
std::vector<double> cheapest_rule_schedule(const System& system, const BlockModel& model,
                                           const std::vector<double>& values);

}  // namespace gridwright
