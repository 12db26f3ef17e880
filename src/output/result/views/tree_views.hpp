#pragma once

#include <string>

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

/// What a usable outcome shows of its stages and scenarios. A chapter that does not apply is empty.
namespace gridwright {

page::Chapter pathway_chapter(const System& system, const Outcome& outcome);
page::Chapter scenario_chapter(const System& system, const Outcome& outcome);

/// ", for 3 stages from 2025 to 2039 and 5 scenarios". This and the next are empty for a plain system.
std::string tree_extent(const System& system);
/// What the annual cost of the whole is: " on average over the stages".
std::string cost_qualifier(const System& system);

}  // namespace gridwright
