#pragma once

#include <vector>

#include "model/model.hpp"
#include "program/linear_sum.hpp"
#include "solve/solution.hpp"
#include "studies/planning/block_outcome.hpp"
#include "studies/scenario_tree/linked_blocks.hpp"

namespace gridwright {

/// The blocks of a subtree in one program, with common investment decisions (docs/equations/uncertainty.md). The
/// weights of its stages and the probabilities of its scenarios are scaled to add up to 1.
class ExtensiveForm {
 public:
  struct Part {
    int stage = 0;
    int scenario = 0;
    double share = 1;  ///< Of its stage.
    const BlockModel* model = nullptr;
    int first_row = 0;
    int end_row = 0;
  };

  /// The blocks have to outlive it. `underestimated` may be an earlier result whose bill exceeded its objective.
  ExtensiveForm(const LinkedBlocks& blocks, const Subtree& subtree, const Outcome* underestimated = nullptr);

  [[nodiscard]] const Program& program() const { return model_.program(); }
  /// By stage, and then by scenario.
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  /// A scenario's emissions in all the subtree's years, in kg.
  [[nodiscard]] LinearSum emissions(int scenario) const;
  /// Sets the additions that are only round-off to zero, so that all blocks agree on what is built.
  void round_additions(std::vector<double>& values) const;

  /// The result has the blocks' outcomes, their risk-adjusted cost, and the state of the budget for emissions.
  [[nodiscard]] Billed read(Solution solution) const;
  /// How much a scenario's cost counts at the optimum. With a weight on risk, that differs from its probability.
  [[nodiscard]] double effective_weight(int scenario, const Solution& solution) const;

 private:
  void add_blocks(const Outcome* underestimated);
  [[nodiscard]] double probability(int scenario) const { return probabilities_[scenario - subtree_.first_scenario]; }
  [[nodiscard]] LinearSum cost(int scenario) const;
  void add_objective();
  void add_emission_budget();
  [[nodiscard]] double years() const;

  const LinkedBlocks& blocks_;
  const ScenarioTree& tree_;
  Subtree subtree_;
  RiskAversion risk_;
  std::vector<double> probabilities_;
  double year_share_;
  Model model_;
  std::vector<Part> parts_;
  double risk_scale_ = 1;
  std::vector<int> risk_rows_;    ///< One for each scenario, if risk has a weight.
  std::vector<int> budget_rows_;  ///< One for each scenario, if emissions have a budget.
};

/// The program of all stages and scenarios of a system, with perfect foresight.
Program whole_program(const System& system);

}  // namespace gridwright
