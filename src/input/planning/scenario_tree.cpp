#include "input/planning/scenario_tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace gridwright {

int ScenarioTree::likeliest() const {
  return static_cast<int>(std::max_element(probabilities.begin(), probabilities.end()) - probabilities.begin());
}

int ScenarioTree::find_block(std::optional<int> year, const std::optional<std::string>& scenario) const {
  const auto place_in = [](const std::vector<std::string>& names, const std::string& wanted, const std::string& what) {
    const auto found = std::find(names.begin(), names.end(), wanted);
    if (found == names.end())
      refuse({.field = what}, {"unknown-word", fmt::format("There is no {} {}.", what, quote(wanted)),
                               names.empty() ? "Leave it out." : suggest(wanted, names)});
    return static_cast<int>(found - names.begin());
  };
  std::vector<std::string> years;
  years.reserve(stages.size());
  for (const Stage& stage : stages) years.push_back(std::to_string(stage.year));
  return index(year ? place_in(years, std::to_string(*year), "stage") : stage_count() - 1,
               scenario ? place_in(scenarios, *scenario, "scenario") : likeliest());
}

std::string ScenarioTree::describe(int block) const {
  std::vector<std::string> parts;
  if (!stages.empty()) parts.push_back(fmt::format("stage {}", stages[block / scenario_count()].year));
  if (!scenarios.empty()) parts.push_back("scenario " + quote(scenarios[block % scenario_count()]));
  return join(parts, ", ");
}

Diagnostic ScenarioTree::within(int block, Diagnostic diagnostic) const {
  diagnostic.message = fmt::format("In {}: {}", describe(block), diagnostic.message);
  return diagnostic;
}

std::string addition_name(const std::string& year, const std::string& size) {
  return fmt::format("pathway.{}.added.{}", year, size);
}

void change_all_blocks(System& system, const std::function<void(System&)>& change) {
  change(system);
  if (!system.tree) return;
  ScenarioTree tree = *system.tree;
  std::for_each(tree.blocks.begin(), tree.blocks.end(), change);
  std::for_each(tree.mean_blocks.begin(), tree.mean_blocks.end(), change);
  system.tree = std::make_shared<const ScenarioTree>(std::move(tree));
}

void drop_emission_budget(System& system) {
  if (!system.tree || !system.tree->emission_budget) return;
  ScenarioTree tree = *system.tree;
  tree.emission_budget.reset();
  system.tree = std::make_shared<const ScenarioTree>(std::move(tree));
}

void require_single_block(const System& system, std::string_view command) {
  Diagnostics diagnostics;
  for (const std::string key : {"pathway", "uncertainty"}) {
    const Node* section = system.tree ? system.info.origin->tree.find(key) : nullptr;
    if (section == nullptr) continue;
    diagnostics.fault(
        section->place(key),
        {"not-applicable", fmt::format("{} runs one horizon with one set of data, so it takes no {}.", command, key),
         fmt::format("Leave it out with --set {}=null, and set the values of the {} that you want.", key,
                     key == "pathway" ? "stage" : "scenario")});
  }
  diagnostics.throw_if_faulty();
}

}  // namespace gridwright
