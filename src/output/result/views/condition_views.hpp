#pragma once

#include <vector>

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

/// Charts of a result's inputs: weather, prices and the curves of plants.
namespace gridwright {

/// The weather, and the first few other series that vary and differ.
std::vector<InputCharts::InputSeries> shown_input_series(const System& system);

page::Chapter condition_chapter(const System& system, const Outcome& outcome);

}  // namespace gridwright
