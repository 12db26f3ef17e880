#pragma once

#include <vector>

#include "input/system.hpp"
#include "model/block_model.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Operates the sizes in `values` by each built-in rule, and proposes `values` with the schedule that has the lowest
/// bill written into them.
Proposal cheapest_rule_schedule(const System& system, const BlockModel& model, const std::vector<double>& values);

}  // namespace gridwright
