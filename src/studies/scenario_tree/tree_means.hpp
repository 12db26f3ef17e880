#pragma once

#include <string_view>
#include <vector>

#include "input/planning/scenario_tree.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The name of a pathway's budget for emissions among the limits of a result.
inline constexpr std::string_view emission_budget_name = "pathway.max_emissions";

/// Works out the results of each stage, of each scenario and of the whole from those of the blocks, and gathers the
/// blocks' warnings. Call it again after adding to the blocks.
void sum_up_blocks(const System& system, Outcome& outcome);

/// P10, P50 and P90 of an amount that each scenario has. They have no values if `amounts` is empty.
std::vector<Indicator> percentiles(const ScenarioTree& tree, const std::vector<double>& amounts, const Indicator& of);

}  // namespace gridwright
