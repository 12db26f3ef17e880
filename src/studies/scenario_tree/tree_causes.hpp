#pragma once

#include <span>
#include <vector>

#include "solve/control.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/scenario_tree/extensive_form.hpp"

namespace gridwright {

/// The causes in the first block that is infeasible alone, whatever the stages before it build. Empty if none is.
std::vector<Diagnostic> explain_first_infeasible_block(const LinkedBlocks& blocks, const Subtree& subtree,
                                                       const Control& control, Detail detail);

/// The stage and the scenario that make a tree infeasible, and why. `settled` has the blocks of the stages that a
/// myopic pathway has solved before.
std::vector<Diagnostic> explain_infeasible_tree(const System& system, std::span<const Outcome> settled,
                                                const Control& control);

/// What grows along a ray of endless profit, in the first block in which anything does.
std::vector<Diagnostic> explain_unbounded(const ScenarioTree& tree, const ExtensiveForm& form,
                                          std::span<const double> ray);

}  // namespace gridwright
