#include "studies/scenario_tree/extensive_form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/phases.hpp"
#include "results/accounting.hpp"
#include "studies/formulation.hpp"
#include "studies/scenario_tree/tree_means.hpp"
#include "system/assembly.hpp"

namespace gridwright {
namespace {

std::vector<double> normalised(const std::vector<double>& weights, int first, int end) {
  std::vector<double> part(weights.begin() + first, weights.begin() + end);
  const double sum = std::accumulate(part.begin(), part.end(), 0.0);
  for (double& weight : part) weight /= sum;
  return part;
}

/// What it costs to raise a typical flow by 1 kW in all steps, or a typical size by 1 kW if that is more.
double cost_of_a_kilowatt(const LinearSum& cost, const Program& program, int steps) {
  std::array<double, 2> sums{};
  std::array<double, 2> counts{};
  for (const Entry& entry : cost.entries) {
    const Column& column = program.columns[entry.column];
    if (column.integer || program.families[column.tag.family].is_count) continue;  // its price is not that of a kW
    const std::size_t kind = column.tag.is_linking() ? 1 : 0;
    sums[kind] += std::abs(entry.value);
    ++counts[kind];
  }
  return std::max(steps * ratio(sums[0], counts[0]).value_or(0), ratio(sums[1], counts[1]).value_or(0));
}

}  // namespace

ExtensiveForm::ExtensiveForm(const LinkedBlocks& blocks, const Subtree& subtree, const Outcome* underestimated)
    : blocks_(blocks),
      tree_(blocks.tree()),
      subtree_(subtree),
      risk_(subtree.scenario_count() > 1 ? tree_.risk : RiskAversion()),
      probabilities_(normalised(tree_.probabilities, subtree.first_scenario, subtree.end_scenario)),
      year_share_(blocks.at(0, 0).axis.year_share()),
      model_(tree_.block_count() > 1 ? Model::Families::shared : Model::Families::separate) {
  const Phase phase("building");
  add_blocks(underestimated);
  add_objective();
  if (tree_.emission_budget) add_emission_budget();
}

void ExtensiveForm::add_blocks(const Outcome* underestimated) {
  const std::vector<double> shares = normalised(tree_.shares, subtree_.first_stage, subtree_.end_stage);
  std::vector<const CapacityPlan*> earlier(tree_.scenario_count());
  for (int stage = subtree_.first_stage; stage < subtree_.end_stage; ++stage) {
    const CapacityPlan* twin = nullptr;
    for (int scenario = subtree_.first_scenario; scenario < subtree_.end_scenario; ++scenario) {
      const System& system = blocks_.at(stage, scenario);
      earlier[scenario] = &add_capacity_plan(model_, system, {earlier[scenario], twin});
      if (twin == nullptr) twin = earlier[scenario];
      Part part{stage, scenario, shares[stage - subtree_.first_stage], nullptr, program().row_count()};
      Block block{TimeSlice(system.axis), {}, part.share * probability(scenario)};
      if (underestimated != nullptr)
        block.boundary.underestimated = &underestimated->breakdown.blocks[parts_.size()].dispatch;
      part.model = &add_operation(model_, system, std::move(block));
      part.end_row = program().row_count();
      parts_.push_back(part);
    }
  }
}

LinearSum ExtensiveForm::cost(int scenario) const {
  LinearSum sum;
  for (const Part& part : parts_) {
    if (part.scenario != scenario) continue;
    for (const CostTerm& term : part.model->capacity_plan.costs()) sum.add(term.amount, 1, part.share * year_share_);
    for (const CostTerm& term : part.model->costs)
      sum.add(term.amount, term.is_per_step ? part.model->axis().steps() : 1, part.share);
  }
  return sum;
}

/// CVaR is the least of VaR + E[excess] / (1 - level), with each scenario's excess at least its cost less VaR.
void ExtensiveForm::add_objective() {
  Program& program = model_.program();
  std::vector<LinearSum> costs;
  double scale = 0;
  for (int scenario = subtree_.first_scenario; scenario < subtree_.end_scenario; ++scenario) {
    LinearSum own = cost(scenario);
    own.add_to_objective(program, (1 - risk_.weight) * probability(scenario));
    if (risk_.weight == 0) continue;
    scale = std::max(scale, cost_of_a_kilowatt(own, program, program.steps / subtree_.scenario_count()));
    costs.push_back(std::move(own));
  }
  if (costs.empty()) return;
  // The solvers expect all columns to be of the magnitude of the flows, so VaR and the excesses are scaled to that.
  risk_scale_ = scale > 0 ? scale : 1;
  Builder builder(program);
  const Expression value_at_risk =
      builder.add_linking_column({"risk", "value_at_risk"}, {.lower = -infinity, .cost = risk_.weight * risk_scale_});
  const std::vector<Expression> excesses = builder.add_linking_columns(
      {"risk", "excess"}, {.upper = risk_.level < 1 ? infinity : 0}, subtree_.scenario_count());
  const int family = program.add_family({.owner = "risk", .name = "excess", .repeats_objective = true});
  for (int index = 0; index < subtree_.scenario_count(); ++index) {
    if (risk_.level < 1)
      builder.add_linking_cost(excesses[index], risk_.weight * risk_scale_ * probabilities_[index] / (1 - risk_.level));
    LinearSum row;
    row.add(costs[index], 1 / risk_scale_);
    row.add(value_at_risk + excesses[index], 1, -1);
    risk_rows_.push_back(row.add_row(program, {family, -1 - index}, 0));
  }
}

double ExtensiveForm::years() const {
  return tree_.stages[subtree_.end_stage - 1].end - tree_.stages[subtree_.first_stage].year;
}

LinearSum ExtensiveForm::emissions(int scenario) const {
  LinearSum sum;
  for (const Part& part : parts_) {
    if (part.scenario != scenario) continue;
    sum.add(part.model->weighted(EnergyTotal::emissions, ""), part.model->axis().steps(),
            tree_.stages[part.stage].years() / year_share_);
  }
  return sum;
}

/// The rows are scaled to the mean emissions of one horizon, like those of `limits.max_emissions`.
void ExtensiveForm::add_emission_budget() {
  const int family = model_.program().add_family({"pathway", "max_emissions"});
  for (int index = 0; index < subtree_.scenario_count(); ++index) {
    const int scenario = subtree_.first_scenario + index;
    LinearSum row;
    row.add(emissions(scenario), year_share_ / years());
    budget_rows_.push_back(
        row.add_row(model_.program(), {family, -1 - index}, blocks_.emissions_left(scenario) * year_share_ / years()));
  }
}

void ExtensiveForm::round_additions(std::vector<double>& values) const {
  double largest = 0;
  for (int column = 0; column < program().column_count(); ++column)
    largest = std::max(largest, program().columns[column].tag.is_linking() ? 0 : std::abs(values[column]));
  const double least = std::clamp(1e-6, 1e-10 * largest, 1e-7 * largest);
  for (const Part& part : parts_) {
    for (const auto& [name, capacity] : part.model->capacity_plan.capacities()) {
      for (const Term& term : capacity.addition.amount.terms) {
        if (values[term.first] * term.coefficient[0] < least) values[term.first] = 0;
      }
    }
  }
}

double ExtensiveForm::effective_weight(int scenario, const Solution& solution) const {
  if (risk_rows_.empty() || solution.duals.empty()) return probability(scenario);
  return (1 - risk_.weight) * probability(scenario) +
         std::abs(solution.duals[risk_rows_[scenario - subtree_.first_scenario]]) / risk_scale_;
}

Billed ExtensiveForm::read(Solution solution) const {
  const Phase phase("accounting");
  Outcome joint{.status = solution.status, .rows = program().row_count(), .columns = program().column_count()};
  if (!solution.is_usable()) return {joint};
  joint.round_off_cost = round_off_cost_of(program(), solution.values);
  round_additions(solution.values);
  const std::vector<double> duals = solution.duals;
  ReducedCosts reduced_costs(program(), duals);
  std::vector<double> costs(probabilities_.size());
  bool may_underestimate = false;
  for (const Part& part : parts_) {
    // Marginal prices are those of the scenario's own cost, whatever the weight on risk makes that count.
    const double factor = effective_weight(part.scenario, solution) / probability(part.scenario);
    for (int row = part.first_row; row < part.end_row && !duals.empty() && factor > 1e-9; ++row)
      solution.duals[row] /= factor;
    const Outcome& block = joint.breakdown.blocks.emplace_back(read_block(
        blocks_.at(part.stage, part.scenario), *part.model, part.share * year_share_, solution, reduced_costs));
    costs[part.scenario - subtree_.first_scenario] += part.share * block.objective;
    joint.round_off_cost += std::max(factor, 1.0) * part.model->block.weight * tolerance_of(block);
    may_underestimate = may_underestimate || part.model->annotations.may_underestimate;
  }
  joint.objective = risk_adjusted(costs, probabilities_, risk_);
  if (!budget_rows_.empty()) {
    LimitState& budget = joint.limits.emplace_back(LimitState{std::string(emission_budget_name), "kg"});
    for (const int row : budget_rows_) budget.shadow_price += duals.empty() ? 0 : std::abs(duals[row]) / years();
  }
  return reconciled(std::move(joint), solution, may_underestimate);
}

Program whole_program(const System& system) {
  if (!system.tree) {
    Model model = formulate(system);
    const auto is_open = [&](const SizeRange& size) { return system.is_open(size); };
    if (system.economics.sizes_without_trade && std::any_of(system.sizes.begin(), system.sizes.end(), is_open))
      minimise_cost_without_trade(model);
    return std::move(model.program());
  }
  const LinkedBlocks blocks(system);
  return ExtensiveForm(blocks, blocks.whole()).program();
}

}  // namespace gridwright
