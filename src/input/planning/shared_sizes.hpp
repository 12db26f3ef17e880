#pragma once

#include <vector>

#include "input/planning/scenario_tree.hpp"

namespace gridwright {

/// The sizes that a design of the whole tree has. In a pathway these are the additions of each stage. It also marks a
/// block's size as chosen if an earlier stage has a choice. Throws InputError if the blocks cannot share one design.
std::vector<SizeRange> shared_sizes(ScenarioTree& tree);

/// Throws InputError if the additions in the design of a pathway give a total outside its range.
void check_totals(const System& system);

}  // namespace gridwright
