#pragma once

#include <memory>
#include <span>
#include <vector>

#include "input/planning/scenario_tree.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// Some consecutive stages of some consecutive scenarios.
struct Subtree {
  int first_stage = 0;
  int end_stage = 1;
  int first_scenario = 0;
  int end_scenario = 1;

  [[nodiscard]] int scenario_count() const { return end_scenario - first_scenario; }
};

/// A system's blocks, ready to be built: each has its part of the design, and knows the stage before it. A plain system
/// is a tree of one block.
class LinkedBlocks {
 public:
  /// The system has to outlive it.
  explicit LinkedBlocks(const System& system);
  LinkedBlocks(const LinkedBlocks&) = delete;
  LinkedBlocks& operator=(const LinkedBlocks&) = delete;
  ~LinkedBlocks() = default;

  [[nodiscard]] const ScenarioTree& tree() const { return tree_; }
  [[nodiscard]] Subtree whole() const { return {0, tree_.stage_count(), 0, tree_.scenario_count()}; }
  [[nodiscard]] Subtree stage(int index) const { return {index, index + 1, 0, tree_.scenario_count()}; }
  [[nodiscard]] const System& at(int stage, int scenario) const { return *blocks_[tree_.index(stage, scenario)]; }
  [[nodiscard]] bool has_open_sizes(const Subtree& part) const;
  /// What the stages that are not settled may still emit, in kg.
  [[nodiscard]] double emissions_left(int scenario) const { return emissions_left_[scenario]; }

  /// Fixes a stage's additions as they are in one of its results.
  void fix_sizes(int stage, const Dispatch& dispatch);
  /// The same, and takes the stage's emissions off the budget. There is an outcome for each scenario.
  void settle(int stage, std::span<const Outcome> outcomes);

 private:
  const ScenarioTree& tree_;
  std::vector<std::shared_ptr<System>> blocks_;
  std::vector<double> emissions_left_;
};

/// The design of an outcome: its sizes, and what each stage of a pathway adds.
Design design_of(const System& system, const Outcome& outcome);

/// Fixes each size that the system would choose, as near to the design as its range allows.
void freeze_sizes(System& system, const Design& design);

}  // namespace gridwright
