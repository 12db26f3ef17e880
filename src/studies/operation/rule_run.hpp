#pragma once

#include "input/system.hpp"
#include "model/data/devices.hpp"
#include "results/outcome.hpp"
#include "rules/rule.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// The system with these sizes as a controller sees it. Throws InputError if it has an asset that no rule can run.
Devices devices_of(const System& system, const Design& design);

/// Operates a system with fixed sizes under a rule. Throws InputError if the rule does not suit it. `operation`
/// may be null, and else gets the schedule, with a series for each of the program's families.
Outcome run_rule(System system, const Rule& rule, Control& control, Dispatch* operation = nullptr);

}  // namespace gridwright
