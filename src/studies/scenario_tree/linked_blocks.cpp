#include "studies/scenario_tree/linked_blocks.hpp"

#include <algorithm>

namespace gridwright {
namespace {

const ScenarioTree& tree_of(const System& system) {
  static const ScenarioTree single;
  return system.tree ? *system.tree : single;
}

}  // namespace

LinkedBlocks::LinkedBlocks(const System& system)
    : tree_(tree_of(system)), emissions_left_(tree_.scenario_count(), tree_.emission_budget.value_or(infinity)) {
  if (!system.tree) blocks_.push_back(std::make_shared<System>(system));
  for (const System& written : tree_.blocks) {
    const auto block = std::make_shared<System>(written);
    const std::optional<Stage>& stage = block->economics.stage;
    if (std::ssize(blocks_) >= tree_.scenario_count())
      block->earlier = blocks_[blocks_.size() - tree_.scenario_count()];
    for (const SizeRange& size : block->sizes) {
      const auto given = system.design.find(stage ? addition_name(stage->year, size.name) : size.name);
      if (size.is_chosen && given != system.design.end())
        block->design[size.name] = given->second + (stage ? size.existing : 0);
    }
    blocks_.push_back(block);
  }
}

bool LinkedBlocks::has_open_sizes(const Subtree& part) const {
  for (int stage = part.first_stage; stage < part.end_stage; ++stage) {
    const System& block = at(stage, part.first_scenario);
    if (std::any_of(block.sizes.begin(), block.sizes.end(), [&](const SizeRange& size) { return block.is_open(size); }))
      return true;
  }
  return false;
}

void LinkedBlocks::fix_sizes(int stage, const Dispatch& dispatch) {
  for (int scenario = 0; scenario < tree_.scenario_count(); ++scenario) {
    System& block = *blocks_[tree_.index(stage, scenario)];
    for (const SizeRange& size : block.sizes) {
      if (!block.is_open(size)) continue;
      const ChosenSize& chosen = dispatch.chosen_size(size.name);
      block.design[size.name] = size.existing + (chosen.total - chosen.existing);
    }
  }
}

void LinkedBlocks::settle(int stage, std::span<const Outcome> outcomes) {
  fix_sizes(stage, outcomes.front().dispatch);
  for (int scenario = 0; scenario < tree_.scenario_count(); ++scenario) {
    const double emitted =
        tree_.stages[stage].years() * value_of(outcomes[scenario].indicators, "emissions").value_or(0);
    double& left = emissions_left_[scenario];
    // A budget that is spent is missed by round-off, which would leave the next stage less than nothing.
    left = std::abs(left - emitted) < 1e-7 * emitted ? 0 : left - emitted;
  }
}

Design design_of(const System& system, const Outcome& outcome) {
  Design design;
  for (const ChosenSize& size : outcome.dispatch.sizes()) design[size.name] = size.total;
  for (std::size_t stage = 0; has_pathway(system) && stage < outcome.breakdown.stages.size(); ++stage) {
    for (const ChosenSize& size : outcome.breakdown.stages[stage].dispatch.sizes())
      design[addition_name(system.tree->stages[stage].year, size.name)] = size.total - size.existing;
  }
  return design;
}

void freeze_sizes(System& system, const Design& design) {
  for (const SizeRange& size : system.sizes) {
    if (!size.is_chosen) continue;
    const auto given = design.find(size.name);
    system.design[size.name] = std::clamp(given == design.end() ? 0 : given->second, size.lowest, size.highest);
  }
}

}  // namespace gridwright
