#include "studies/scenario_tree/tree_optimum.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/assigned.hpp"
#include "results/accounting.hpp"
#include "solve/solve.hpp"
#include "studies/partial_solve.hpp"
#include "studies/scenario_tree/extensive_form.hpp"
#include "studies/scenario_tree/tree_causes.hpp"
#include "studies/scenario_tree/tree_means.hpp"

namespace gridwright {
namespace {

/// Splits a subtree into the parts that share no decision. With fixed sizes, only a budget ties its stages together.
std::vector<Subtree> independent_parts(const LinkedBlocks& blocks, const Subtree& subtree) {
  if (blocks.has_open_sizes(subtree)) return {subtree};
  const int length = blocks.tree().emission_budget ? subtree.end_stage - subtree.first_stage : 1;
  std::vector<Subtree> parts;
  for (int stage = subtree.first_stage; stage < subtree.end_stage; stage += length) {
    for (int scenario = subtree.first_scenario; scenario < subtree.end_scenario; ++scenario)
      parts.push_back({stage, stage + length, scenario, scenario + 1});
  }
  return parts;
}

class TreeSolver {
 public:
  TreeSolver(const System& system, Control& control)
      : system_(system), tree_(*system.tree), control_(control), blocks_(system), bounds_(tree_.scenario_count()) {
    whole_.breakdown.blocks.resize(tree_.block_count());
  }

  Outcome run() {
    const int rounds = tree_.is_myopic ? tree_.stage_count() : 1;
    for (int round = 0; round < rounds; ++round) {
      if (!solve_all(tree_.is_myopic ? blocks_.stage(round) : blocks_.whole())) {
        whole_.breakdown.blocks.resize(tree_.index(round, 0));
        whole_.limits.clear();
        return std::move(whole_);
      }
      if (tree_.is_myopic)
        blocks_.settle(round,
                       std::span(whole_.breakdown.blocks).subspan(tree_.index(round, 0), tree_.scenario_count()));
    }
    sum_up_blocks(system_, whole_);
    if (rounds > 1) {
      whole_.gap = worst_gap_;
    } else if (std::isfinite(bound())) {
      whole_.bound = std::min(bound(), whole_.objective);
      whole_.gap =
          std::min(relative_gap(whole_.objective, bound()), is_split_ ? infinity : worst_gap_.value_or(infinity));
      // Parts whose costs have opposite signs can each be within the gap while their sum is not.
      const bool is_proven = *whole_.gap <= std::max(control_.options.gap, whole_.status == Status::optimal ? 1e-6 : 0);
      whole_.status = is_proven ? Status::optimal : Status::feasible;
    }
    return std::move(whole_);
  }

 private:
  [[nodiscard]] double bound() const {
    const bool are_finite =
        std::all_of(bounds_.begin(), bounds_.end(), [](double each) { return std::isfinite(each); });
    return are_finite ? risk_adjusted(bounds_, tree_.probabilities, tree_.risk) : -infinity;
  }

  /// Returns false if a part has no answer.
  bool solve_all(const Subtree& subtree) {
    for (const Subtree& part : independent_parts(blocks_, subtree)) {
      const int count = (part.end_stage - part.first_stage) * part.scenario_count();
      is_split_ = count < tree_.block_count();
      const double share = static_cast<double>(count) / (tree_.block_count() - solved_);
      const std::string phase = tree_.is_myopic ? fmt::format("solving stage {}", tree_.stages[part.first_stage].year)
                                                : "operating the design";
      Outcome joint = is_split_
                          ? solve_part(control_, share, phase, [&](Control& own) { return solve_subtree(part, own); })
                          : solve_subtree(part, control_);
      whole_.rows += joint.rows;
      whole_.columns += joint.columns;
      if (joint.status != Status::optimal) whole_.status = joint.status;
      whole_.causes = joint.causes;
      if (!joint.is_usable()) return false;
      take_over(part, std::move(joint));
      solved_ += count;
    }
    return true;
  }

  void take_over(const Subtree& part, Outcome joint) {
    double share = 0;
    auto block = joint.breakdown.blocks.begin();
    for (int stage = part.first_stage; stage < part.end_stage; ++stage) {
      share += tree_.shares[stage];
      for (int scenario = part.first_scenario; scenario < part.end_scenario; ++scenario)
        whole_.breakdown.blocks[tree_.index(stage, scenario)] = std::move(*block++);
    }
    double weight = 0;
    for (int scenario = part.first_scenario; scenario < part.end_scenario; ++scenario) {
      bounds_[scenario] += share * joint.bound.value_or(-infinity);
      weight += share * tree_.probabilities[scenario];
    }
    worst_gap_ = worst_gap_ && joint.gap ? std::optional(std::max(*worst_gap_, *joint.gap)) : std::nullopt;
    whole_.round_off_cost += weight * joint.round_off_cost;
    for (LimitState& budget : joint.limits) {
      budget.shadow_price *= weight;
      whole_.limits.push_back(std::move(budget));
    }
  }

  Outcome solve_subtree(const Subtree& subtree, Control& control) const {
    std::vector<int> neglected;
    std::vector<Diagnostic> causes;
    bool has_looked = subtree.end_stage - subtree.first_stage == 1 && subtree.scenario_count() == 1;
    const Assigned look(control.has_infeasible_part, [&] {
      if (!std::exchange(has_looked, true))
        causes = explain_first_infeasible_block(blocks_, subtree, control, Detail::relaxed);
      return !causes.empty();
    });
    Outcome joint = solve_and_repair(control, [&](const Outcome* underestimated) {
      const ExtensiveForm form(blocks_, subtree, underestimated);
      const Solution solution = solve_pass(form.program(), control, underestimated);
      Billed billed = form.read(solution);
      if (solution.status == Status::unbounded) billed.outcome.causes = explain_unbounded(tree_, form, solution.values);
      if (underestimated == nullptr && solution.is_usable()) neglected = neglected_scenarios(subtree, form, solution);
      return billed;
    });
    if (joint.status == Status::infeasible) joint.causes = causes;
    if (!neglected.empty()) operate_again(subtree, neglected, joint, control);
    return joint;
  }

  /// The scenarios that count so little that the optimum's precision does not settle their operation.
  static std::vector<int> neglected_scenarios(const Subtree& subtree, const ExtensiveForm& form,
                                              const Solution& solution) {
    std::vector<int> neglected;
    for (int scenario = subtree.first_scenario; scenario < subtree.end_scenario; ++scenario) {
      if (form.effective_weight(scenario, solution) * subtree.scenario_count() < 0.02) neglected.push_back(scenario);
    }
    return neglected;
  }

  /// Gives these scenarios their cheapest operation with the sizes that were chosen. The subtree has all scenarios.
  void operate_again(const Subtree& subtree, const std::vector<int>& scenarios, Outcome& joint,
                     Control& control) const {
    std::vector<Outcome>& found = joint.breakdown.blocks;
    const auto place = [&](int stage, int scenario) { return tree_.index(stage - subtree.first_stage, scenario); };
    LinkedBlocks fixed(system_);
    for (int stage = 0; stage < subtree.first_stage; ++stage)
      fixed.settle(stage, std::span(whole_.breakdown.blocks).subspan(tree_.index(stage, 0), tree_.scenario_count()));
    for (int stage = subtree.first_stage; stage < subtree.end_stage; ++stage)
      fixed.fix_sizes(stage, found[place(stage, 0)].dispatch);
    for (const int scenario : scenarios) {
      for (const Subtree& part :
           independent_parts(fixed, {subtree.first_stage, subtree.end_stage, scenario, scenario + 1})) {
        Control own = control.finishing("").aside();
        own.work_limit = std::max(control.stats.work / tree_.block_count(), work_of_a_second);
        const ExtensiveForm form(fixed, part);
        Outcome again = form.read(solve(form.program(), own)).outcome;
        double before = 0;
        for (const ExtensiveForm::Part& each : form.parts())
          before += each.share * found[place(each.stage, scenario)].objective;
        if (!again.is_usable() || again.objective > before + tolerance_of(again)) continue;
        for (int stage = part.first_stage; stage < part.end_stage; ++stage)
          replace(found[place(stage, scenario)], std::move(again.breakdown.blocks[stage - part.first_stage]));
      }
    }
  }

  /// The limits on sizes are known only to the result that chose them.
  static void replace(Outcome& block, Outcome operated) {
    for (LimitState& limit : block.limits) {
      const auto is_same = [&](const LimitState& other) { return other.name == limit.name; };
      if (std::none_of(operated.limits.begin(), operated.limits.end(), is_same))
        operated.limits.push_back(std::move(limit));
    }
    block = std::move(operated);
  }

  const System& system_;
  const ScenarioTree& tree_;
  Control& control_;
  LinkedBlocks blocks_;
  Outcome whole_{.status = Status::optimal};
  /// For each scenario, the sum of the bounds of the parts that hold it, each times the share of its stages.
  std::vector<double> bounds_;
  std::optional<double> worst_gap_ = 0;
  int solved_ = 0;  ///< Counts blocks.
  bool is_split_ = false;
};

}  // namespace

Outcome tree_optimum(const System& system, Control& control) { return TreeSolver(system, control).run(); }

}  // namespace gridwright
