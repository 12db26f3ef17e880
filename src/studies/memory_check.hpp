#pragma once

#include "gridwright/options.hpp"
#include "input/system.hpp"

namespace gridwright {

/// Throws InputError if the program of the whole horizon cannot be solved in the memory that there is. The estimate
/// comes from the program of a few steps, so nothing large is built. The solvers check again with the true figures.
void require_memory_for(const System& system, const Options& options);

}  // namespace gridwright
