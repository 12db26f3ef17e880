#include "studies/scenario_tree/tree_means.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "results/mean.hpp"
#include "results/round_off.hpp"

namespace gridwright {
namespace {

/// A warning that all blocks give is shown as it is, and any other with the first block that gives it.
void gather_warnings(const ScenarioTree& tree, Outcome& outcome) {
  std::map<std::pair<std::string, std::string>, std::set<int>> blocks_with;
  std::vector<std::pair<int, Diagnostic>> first;
  for (int block = 0; block < tree.block_count(); ++block) {
    for (Diagnostic& warning : std::exchange(outcome.breakdown.blocks[block].warnings, {})) {
      std::set<int>& blocks = blocks_with[{warning.code, warning.field}];
      blocks.insert(block);
      if (*blocks.begin() == block) first.emplace_back(block, std::move(warning));
    }
  }
  for (const auto& [block, warning] : first) {
    const bool is_common = std::ssize(blocks_with.at({warning.code, warning.field})) == tree.block_count();
    outcome.warnings.push_back(is_common ? warning : tree.within(block, warning));
  }
}

/// The value is that of the scenario that emits the most.
LimitState emission_budget(const ScenarioTree& tree, const Outcome& outcome, double budget) {
  std::vector<double> emitted(tree.scenario_count());
  for (int block = 0; block < tree.block_count(); ++block) {
    emitted[block % tree.scenario_count()] +=
        tree.stages[block / tree.scenario_count()].years() *
        value_of(outcome.breakdown.blocks[block].indicators, "emissions").value_or(0);
  }
  const double most = *std::max_element(emitted.begin(), emitted.end());
  LimitState state{std::string(emission_budget_name), "kg", most, budget,
                   budget - most <= 1e-6 * std::max(1.0, std::abs(budget))};
  for (const LimitState& limit : outcome.limits)
    state.shadow_price += state.binds && limit.name == state.name ? limit.shadow_price : 0;
  return state;
}

void add_risk(const System& system, Outcome& outcome) {
  const ScenarioTree& tree = *system.tree;
  std::vector<double> costs;
  for (const Outcome& scenario : outcome.breakdown.scenarios) costs.push_back(scenario.annual_cost);
  const double expected = outcome.annual_cost;
  const double tail = conditional_value_at_risk(costs, tree.probabilities, tree.risk.level);
  const double premium = tree.risk.weight * difference(tail, expected);
  outcome.annual_cost += premium;
  outcome.objective += outcome.costs[static_cast<std::size_t>(Cost::risk)] = premium * system.axis.year_share();
  std::vector<Indicator> figures{{"expected", "Expected cost", "¤/a", expected}, {"cvar", "CVaR", "¤/a", tail}};
  for (Indicator& figure : percentiles(tree, costs, {"cost", "Cost", "¤/a"})) figures.push_back(std::move(figure));
  std::vector<Indicator>& risk = outcome.breakdown.risk;
  risk.resize(std::max(risk.size(), figures.size()));
  std::move(figures.begin(), figures.end(), risk.begin());
}

}  // namespace

std::vector<Indicator> percentiles(const ScenarioTree& tree, const std::vector<double>& amounts, const Indicator& of) {
  std::vector<Indicator> figures;
  for (const int percent : {10, 50, 90}) {
    figures.push_back({fmt::format("{}_p{}", of.name, percent), fmt::format("{}, P{}", of.label, percent), of.unit});
    if (!amounts.empty()) figures.back().value = quantile(amounts, tree.probabilities, percent / 100.0);
  }
  return figures;
}

void sum_up_blocks(const System& system, Outcome& outcome) {
  const ScenarioTree& tree = *system.tree;
  gather_warnings(tree, outcome);
  Breakdown& breakdown = outcome.breakdown;
  for (Outcome& block : breakdown.blocks) block.status = outcome.status;
  const auto block = [&](int stage, int scenario) { return &breakdown.blocks[tree.index(stage, scenario)]; };
  breakdown.stages.clear();
  breakdown.scenarios.clear();
  for (int stage = 0; stage < tree.stage_count(); ++stage) {
    std::vector<WeightedOutcome> parts;
    parts.reserve(tree.scenario_count());
    for (int scenario = 0; scenario < tree.scenario_count(); ++scenario)
      parts.push_back({block(stage, scenario), tree.probabilities[scenario]});
    breakdown.stages.push_back(weighted_mean(system, parts, *block(stage, tree.likeliest())));
  }
  for (int scenario = 0; scenario < tree.scenario_count(); ++scenario) {
    std::vector<WeightedOutcome> parts;
    parts.reserve(tree.stage_count());
    for (int stage = 0; stage < tree.stage_count(); ++stage)
      parts.push_back({block(stage, scenario), tree.shares[stage]});
    breakdown.scenarios.push_back(weighted_mean(system, parts, *parts.back().outcome));
  }
  std::vector<WeightedOutcome> stages;
  stages.reserve(tree.stage_count());
  for (int stage = 0; stage < tree.stage_count(); ++stage)
    stages.push_back({&breakdown.stages[stage], tree.shares[stage]});
  Outcome mean = weighted_mean(system, stages, breakdown.stages.back());
  if (tree.emission_budget) mean.limits.push_back(emission_budget(tree, outcome, *tree.emission_budget));
  // As in `finance`, a member's investment is what is paid at the start.
  for (std::size_t member = 0; member < mean.bills.size(); ++member) {
    for (Indicator& figure : mean.bills[member].figures) {
      if (figure.name == "investment" || figure.name == "shared_investment")
        figure.value = value_of(breakdown.stages.front().bills[member].figures, figure.name);
    }
  }
  outcome.objective = mean.objective;
  outcome.annual_cost = mean.annual_cost;
  outcome.costs = mean.costs;
  outcome.dispatch = std::move(mean.dispatch);
  outcome.accounts = std::move(mean.accounts);
  outcome.indicators = std::move(mean.indicators);
  outcome.limits = std::move(mean.limits);
  outcome.bills = std::move(mean.bills);
  if (has_uncertainty(system)) add_risk(system, outcome);
}

}  // namespace gridwright
