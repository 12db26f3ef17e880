#pragma once

#include "output/page.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

/// The charts of a batch's layout. In the tornado layout, the tornado comes first, and its widest bar is on top.
std::vector<page::Chart> batch_charts(const Batch& batch);

}  // namespace gridwright
