#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Optimises each combination of a table's rows, lists of values and random samples.
BatchStudyPointer sweep_study(SharedSystem base, SweepPlan plan);

}  // namespace gridwright
