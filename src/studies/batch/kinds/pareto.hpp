#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Finds the lowest cost at evenly spaced values of a limit (the epsilon-constraint method).
BatchStudyPointer pareto_study(SharedSystem base, ParetoPlan plan);

}  // namespace gridwright
