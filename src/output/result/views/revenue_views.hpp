#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The revenue of a trade by market and month, and for each MW of the plants and storages.
page::Chapter revenue_chapter(const System& system, const Outcome& outcome);

}  // namespace gridwright
