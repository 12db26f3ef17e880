#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Solves the unchanged scenario in a first round, and changes one field at a time in a second.
BatchStudyPointer sensitivity_study(SharedSystem base, SensitivityPlan plan);

}  // namespace gridwright
