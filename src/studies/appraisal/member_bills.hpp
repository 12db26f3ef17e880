#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// If the system has communities, adds to a usable outcome what each member pays, and would pay alone.
void add_bills(const System& system, Outcome& outcome, const Control& control);

}  // namespace gridwright
