#pragma once

#include "input/system.hpp"
#include "model/block_model.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

/// The boundary conditions of operation without full foresight.
namespace gridwright {

/// Storage cannot be cyclic, and demands and overhauls keep their defaults.
Boundary without_foresight();

/// The block that settles a plan's committed steps on the actual series. It starts from `state` and tracks `dispatch`,
/// which has to outlive it.
Block settlement_of(const Block& plan, State state, const Dispatch& dispatch);

/// The outcome of a window that has no usable solution, with the reasons.
Outcome failed_window(const System& system, const BlockModel& model, const Solution& solution, const Control& control);

}  // namespace gridwright
