#include "studies/scenario_tree/information.hpp"

#include <algorithm>

#include "studies/planning/optimize.hpp"
#include "studies/scenario_tree/linked_blocks.hpp"

namespace gridwright {
namespace {

/// The system with one certain future, which has one of these blocks in each stage.
System certain(System system, std::vector<System> blocks) {
  const ScenarioTree& tree = *system.tree;
  system.tree = std::make_shared<const ScenarioTree>(ScenarioTree{.stages = tree.stages,
                                                                  .shares = tree.shares,
                                                                  .is_myopic = tree.is_myopic,
                                                                  .emission_budget = tree.emission_budget,
                                                                  .blocks = std::move(blocks)});
  return system;
}

class InformationStudy {
 public:
  InformationStudy(const System& system, Outcome& outcome, Control& control)
      : system_(system), tree_(*system.tree), outcome_(outcome), control_(control) {}

  void run() {
    const std::optional<double> with_mean_design = cost_of_mean_design();
    const std::optional<double> with_information = cost_with_perfect_information();
    const double own = outcome_.annual_cost;
    outcome_.breakdown.risk.push_back(
        {"value_of_stochastic_solution", "Lost by designing for the mean", "¤/a", excess(with_mean_design, own)});
    outcome_.breakdown.risk.push_back(
        {"value_of_perfect_information", "Value of perfect information", "¤/a", excess(own, with_information)});
    if (is_cut_short_)
      warn("Some of its solves are not proven or have no answer, so it is approximate or not given.",
           "Allow more time, or a wider --gap.");
  }

 private:
  /// Only myopic plans can make it negative by more than the gap.
  [[nodiscard]] std::optional<double> excess(std::optional<double> higher, std::optional<double> lower) const {
    if (!higher || !lower) return std::nullopt;
    const double more = *higher - *lower;
    return (tree_.is_myopic ? std::abs(more) : more) < 1e-7 * std::abs(*higher) ? 0 : more;
  }

  void warn(const std::string& message, const std::string& fix) {
    outcome_.warnings.push_back(
        locate({.field = "uncertainty.value_of_information"}, {"value-of-information", message, fix}));
  }

  /// A system of this many scenarios gets twice their share of the work of the main solve.
  Outcome solve(const System& system, int scenarios) {
    Control own = control_.aside();
    own.work_limit = std::max(2 * scenarios * control_.stats.work / tree_.scenario_count(), 2 * work_of_a_second);
    own.options.progress = [&](const Progress& /*of_a_part*/) { control_.report({}, true); };
    Outcome outcome = find_optimum(system, own);
    is_cut_short_ = is_cut_short_ || outcome.status == Status::stopped || outcome.status == Status::feasible;
    return outcome;
  }

  std::optional<double> cost_of_mean_design() {
    const System mean = certain(system_, tree_.mean_blocks);
    const Outcome planned = solve(mean, 1);
    if (planned.status == Status::infeasible || planned.status == Status::unbounded)
      warn(std::string("The mean of the scenarios is ") + name_of(planned.status) + ", so it has no design.", "");
    if (!planned.is_usable()) return std::nullopt;
    System built = system_;
    freeze_sizes(built, design_of(mean, planned));
    const Outcome operated = solve(built, tree_.scenario_count());
    if (operated.status == Status::infeasible)
      warn("The design for the mean fails in at least one scenario, so what it would lose has no price.",
           "Let demand be curtailed at a price to put a figure on it.");
    return operated.is_usable() ? std::optional(operated.annual_cost) : std::nullopt;
  }

  std::optional<double> cost_with_perfect_information() {
    std::vector<double> costs;
    for (int scenario = 0; scenario < tree_.scenario_count(); ++scenario) {
      std::vector<System> blocks;
      blocks.reserve(tree_.stage_count());
      for (int stage = 0; stage < tree_.stage_count(); ++stage)
        blocks.push_back(tree_.blocks[tree_.index(stage, scenario)]);
      const Outcome alone = solve(certain(system_, std::move(blocks)), 1);
      if (alone.status == Status::infeasible || alone.status == Status::unbounded)
        warn("Scenario '" + tree_.scenarios[scenario] + "' alone is " + name_of(alone.status) +
                 ", so perfect information has no price.",
             "");
      if (!alone.is_usable()) return std::nullopt;
      costs.push_back(alone.annual_cost);
    }
    return risk_adjusted(costs, tree_.probabilities, tree_.risk);
  }

  const System& system_;
  const ScenarioTree& tree_;
  Outcome& outcome_;
  Control& control_;
  bool is_cut_short_ = false;
};

}  // namespace

void add_value_of_information(const System& system, Outcome& outcome, Control& control) {
  if (!outcome.is_usable() || !system.tree || system.tree->mean_blocks.empty()) return;
  // This may use up a time limit, which must not cost the result its reference.
  if (control.options.time_limit) control.begin_long_search();
  control.phase = "valuing information";
  InformationStudy(system, outcome, control).run();
}

}  // namespace gridwright
