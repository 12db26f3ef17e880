#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Optimises each of several scenarios, which have to share a currency.
BatchStudyPointer comparison_study(std::vector<SharedSystem> systems);

}  // namespace gridwright
