#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Operates a settled design under each rule and each window, and gives their extra cost over full foresight.
BatchStudyPointer foresight_study(SharedSystem base, ForesightPlan plan);

}  // namespace gridwright
