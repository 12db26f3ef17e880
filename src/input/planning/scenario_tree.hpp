#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "finance/risk.hpp"
#include "input/system.hpp"

namespace gridwright {

/// The stages of a pathway and the scenarios of its uncertainty, with a system for each pair of them. Such a pair is a
/// block. Without `pathway` there is one stage, and without `uncertainty` one scenario.
struct ScenarioTree {
  std::vector<Stage> stages;      ///< Empty without a pathway.
  std::vector<double> shares{1};  ///< Each stage's share of the sum of all stages' weights.
  bool is_myopic = false;
  std::optional<double> emission_budget;  ///< In kg, for all years.
  Place budget_place;

  std::vector<std::string> scenarios;  ///< Their names. Empty without uncertainty.
  std::vector<double> probabilities{1};
  RiskAversion risk;

  std::vector<System> blocks;  ///< By stage, and then by scenario. Each is a plain system that knows its stage.
  /// For each stage, the system with the mean of all scenarios' data. Empty unless the value of information is wanted.
  std::vector<System> mean_blocks;

  [[nodiscard]] int stage_count() const { return static_cast<int>(shares.size()); }
  [[nodiscard]] int scenario_count() const { return static_cast<int>(probabilities.size()); }
  [[nodiscard]] int block_count() const { return stage_count() * scenario_count(); }
  [[nodiscard]] int index(int stage, int scenario) const { return stage * scenario_count() + scenario; }
  /// The first of the most probable scenarios.
  [[nodiscard]] int likeliest() const;
  /// The block that stands for all where only one is shown: the last stage of the most probable scenario.
  [[nodiscard]] int shown_block() const { return index(stage_count() - 1, likeliest()); }
  /// What is not given is that of the shown block. Throws InputError if there is no such stage or scenario.
  [[nodiscard]] int find_block(std::optional<int> year, const std::optional<std::string>& scenario) const;
  /// "stage 2030, scenario 'crisis'"
  [[nodiscard]] std::string describe(int block) const;
  /// Puts that description in front of a message.
  [[nodiscard]] Diagnostic within(int block, Diagnostic diagnostic) const;
};

inline bool has_pathway(const System& system) { return system.tree && !system.tree->stages.empty(); }
inline bool has_uncertainty(const System& system) { return system.tree && !system.tree->scenarios.empty(); }

/// The name under which a design holds what a stage adds to a size. It is that figure's path in the summary.
std::string addition_name(const std::string& year, const std::string& size);
inline std::string addition_name(int year, const std::string& size) {
  return addition_name(std::to_string(year), size);
}

/// Calls `change` on the system and on each of its blocks. Copies of the system keep their own blocks.
void change_all_blocks(System& system, const std::function<void(System&)>& change);

void drop_emission_budget(System& system);

/// Throws InputError if the system has stages or scenarios, for a command that runs one year of one future.
void require_single_block(const System& system, std::string_view command);

}  // namespace gridwright
