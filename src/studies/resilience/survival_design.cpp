#include "studies/resilience/survival_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/format.hpp"
#include "input/planning/scenario_tree.hpp"
#include "solve/solution.hpp"
#include "studies/partial_solve.hpp"
#include "studies/resilience/survival_cuts.hpp"

namespace gridwright {
namespace {

class SurvivalDesign {
 public:
  SurvivalDesign(const System& system, Control& control, const std::function<Outcome(const System&, Control&)>& solve,
                 SurvivalCuts::Means means)
      : system_(system), control_(control), solve_(solve) {
    const bool are_open = std::any_of(system.sizes.begin(), system.sizes.end(),
                                      [&](const SizeRange& size) { return system.is_open(size); });
    for (int index = 0; index < (system.tree ? system.tree->block_count() : 1); ++index) {
      if (block(index).outage_survival)
        cutters_.try_emplace(index, block(index), are_open ? means : SurvivalCuts::Means::levels);
    }
  }

  [[nodiscard]] bool has_chosen_backup() const {
    return std::any_of(cutters_.begin(), cutters_.end(),
                       [](const auto& each) { return each.second.has_chosen_backup(); });
  }

  Outcome run() {
    constexpr int most_rounds = 40;
    // Integer decisions need no close proof while the cuts are still being found.
    constexpr double rough_gap = 0.01;
    double gap = std::max(control_.options.gap, rough_gap);
    Outcome best;
    for (int round = 0; round < most_rounds && (round == 0 || !control_.should_stop()); ++round) {
      const bool has_cuts = failed_ >= 0;
      Outcome outcome = solve_with_cuts(gap);
      if (!outcome.is_usable() && round == 0) return outcome;
      if (!outcome.is_usable()) break;
      if (!has_cuts) bound_ = outcome.bound;
      if (!check(outcome)) {
        if (const SurvivalCuts& cutter = cutters_.at(failed_);
            !best.is_usable() && cutter.best_share() < limit().share - 1e-9)
          return out_of_reach(cutter);
        continue;
      }
      const bool is_final = gap == control_.options.gap || outcome.gap.value_or(infinity) <= control_.options.gap;
      if (has_cuts) mark_as_heuristic(outcome);
      if (!has_cuts && !is_final) outcome.status = Status::feasible;
      const bool has_relaxed = !best.is_usable() && relax(outcome);
      if (!best.is_usable() || outcome.objective <= best.objective || outcome.status == Status::optimal)
        best = std::move(outcome);
      if (is_final && !has_relaxed) break;
      gap = control_.options.gap;
    }
    return best.is_usable() ? best : not_found();
  }

 private:
  [[nodiscard]] const System& block(int index) const { return system_.tree ? system_.tree->blocks[index] : system_; }
  /// Of the block that failed last.
  [[nodiscard]] const OutageSurvival& limit() const {
    return block(std::max(failed_, cutters_.begin()->first)).outage_survival.value();
  }

  Outcome solve_with_cuts(double gap) {
    System cut = system_;
    ScenarioTree tree = system_.tree ? *system_.tree : ScenarioTree();
    for (const auto& [index, cutter] : cutters_)
      (system_.tree ? tree.blocks[index] : cut).outage_survival.value().cuts = cutter.cuts();
    if (system_.tree) cut.tree = std::make_shared<const ScenarioTree>(std::move(tree));
    return solve_part(control_, 0.25, "sizing for outages", [&](Control& own) {
      own.options.gap = gap;
      return solve_(cut, own);
    });
  }

  [[nodiscard]] const Dispatch& dispatch_of(const Outcome& outcome, int index) const {
    return system_.tree ? outcome.breakdown.blocks[index].dispatch : outcome.dispatch;
  }

  bool relax(const Outcome& outcome) {
    bool has_relaxed = false;
    for (auto& [index, cutter] : cutters_) has_relaxed = cutter.relax(dispatch_of(outcome, index)) || has_relaxed;
    return has_relaxed;
  }

  bool check(const Outcome& outcome) {
    bool is_met = true;
    for (auto& [index, cutter] : cutters_) {
      try {
        if (cutter.check(dispatch_of(outcome, index))) continue;
      } catch (const InputError& error) {
        const Diagnostic& fault = error.faults().front();
        refuse(block(index).outage_survival.value().place,
               {fault.code, "Survival is checked under a rule, which fails here. " + fault.message,
                fault.code == "past-limit" ? fault.fix
                                           : "Give outages.periods instead, which the optimiser rides through."});
      }
      is_met = false;
      failed_ = index;
      if (cutter.best_share() < limit().share - 1e-9) break;
    }
    return is_met;
  }

  /// The cuts hold for one choice of exempt starts, and rest on the rule. So they prove no bound.
  void mark_as_heuristic(Outcome& outcome) const {
    outcome.bound = bound_ ? std::optional(std::min(*bound_, outcome.objective)) : std::nullopt;
    outcome.gap = bound_ ? std::optional(relative_gap(outcome.objective, *bound_)) : std::nullopt;
    outcome.status = outcome.gap.value_or(infinity) <= control_.options.gap ? Status::optimal : Status::feasible;
    for (const auto& [index, cutter] : cutters_) {
      if (!cutter.cuts()) continue;
      (system_.tree ? outcome.breakdown.blocks[index] : outcome)
          .limits.push_back({.name = std::string(OutageSurvival::field().name), .unit = "share", .binds = true});
    }
    if (outcome.status == Status::optimal) return;
    outcome.warnings.push_back(
        locate(limit().place,
               {"not-proven",
                fmt::format("The design passes the survival check, but is not proven to be the cheapest that does.{}",
                            bound_ ? " Its gap is measured against the optimum without this limit." : "")}));
  }

  [[nodiscard]] Outcome failure(Status status, const Problem& problem) const {
    const Diagnostic cause = locate(limit().place, problem);
    return {.status = status, .causes = {system_.tree ? system_.tree->within(failed_, cause) : cause}};
  }

  [[nodiscard]] Outcome out_of_reach(const SurvivalCuts& cutter) const {
    return failure(Status::infeasible,
                   {"limit-out-of-reach",
                    fmt::format("With the largest sizes and full stores, an outage of {} is survived from {} of the "
                                "starting times, but outage_survival asks for {}.",
                                format::duration(limit().hours), format::percent(cutter.best_share()),
                                format::percent(limit().share)),
                    "Allow more storage or backup plant, lower critical, or ask for less."});
  }

  [[nodiscard]] Outcome not_found() const {
    return failure(
        Status::stopped,
        {control_.should_stop() ? "stopped" : "limit-out-of-reach",
         fmt::format("No design and operation were found that meet outage_survival. The last survived an outage of {} "
                     "from {} of the starting times.",
                     format::duration(limit().hours), format::percent(cutters_.at(failed_).share())),
         control_.should_stop() ? "Allow more time."
                                : "Check that the stores can be kept charged and their sizes built, or ask for less."});
  }

  const System& system_;
  Control& control_;
  const std::function<Outcome(const System&, Control&)>& solve_;
  std::map<int, SurvivalCuts> cutters_;  ///< By block.
  int failed_ = -1;                      ///< The last block that has failed its check.
  std::optional<double> bound_;
};

}  // namespace

bool has_survival_limit(const System& system) {
  const auto has_it = [](const System& block) { return block.outage_survival.has_value(); };
  return system.tree ? std::any_of(system.tree->blocks.begin(), system.tree->blocks.end(), has_it) : has_it(system);
}

Outcome design_for_survival(const System& system, Control& control,
                            const std::function<Outcome(const System&, Control&)>& solve) {
  SurvivalDesign with_all(system, control, solve, SurvivalCuts::Means::all);
  Outcome first = with_all.run();
  if (first.status == Status::optimal || !with_all.has_chosen_backup() || control.should_stop()) return first;
  // The rule empties the stores before it starts backup plant. So the cuts are not convex, and those that were found
  // with much backup can cut off a cheaper design without it.
  Outcome second = SurvivalDesign(system, control, solve, SurvivalCuts::Means::all_but_backup).run();
  return second.is_usable() && (!first.is_usable() || second.objective < first.objective) ? second : first;
}

}  // namespace gridwright
