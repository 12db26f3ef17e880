#pragma once

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// The charts that suit a study's kind. A sensitivity's first is its tornado, with the widest bar first.
std::vector<page::Chart> batch_charts(const Batch& batch);

}  // namespace gridwright
