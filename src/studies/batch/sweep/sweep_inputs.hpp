#pragma once

#include "core/io/input_files.hpp"
#include "gridwright/studies.hpp"

namespace gridwright {

/// The table of a sweep and the files that its points read, found without solving. Throws InputError.
InputFiles sweep_inputs(const System& base, const SweepPlan& plan);

}  // namespace gridwright
