#include "studies/planning/optimize.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/assigned.hpp"
#include "core/format.hpp"
#include "core/threads.hpp"
#include "solve/lp/lp.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/appraisal/member_bills.hpp"
#include "studies/appraisal/reference.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/feeder/network_limits.hpp"
#include "studies/formulation.hpp"
#include "studies/memory_check.hpp"
#include "studies/planning/block_outcome.hpp"
#include "studies/planning/overhaul_plan.hpp"
#include "studies/planning/representative.hpp"
#include "studies/planning/rule_proposal.hpp"
#include "studies/planning/without_trade.hpp"
#include "studies/resilience/survival.hpp"
#include "studies/resilience/survival_design.hpp"
#include "studies/scenario_tree/extensive_form.hpp"
#include "studies/scenario_tree/information.hpp"
#include "studies/scenario_tree/tree_causes.hpp"
#include "studies/scenario_tree/tree_means.hpp"
#include "studies/scenario_tree/tree_optimum.hpp"

namespace gridwright {
namespace {

Outcome single_optimum(const System& system, Control& control, Boundary boundary) {
  return solve_and_repair(control, [&](const Outcome* underestimated) {
    if (underestimated != nullptr) boundary.underestimated = &underestimated->dispatch;
    const Model model = formulate(system, boundary);
    const auto by_rule = [&](const std::vector<double>& values) {
      return cheapest_rule_schedule(system, model.block(), values);
    };
    const Assigned propose(control.propose, underestimated == nullptr ? by_rule : control.propose);
    return read_outcome(system, model, solve_pass(model.program(), control, underestimated));
  });
}

/// Adds the hours survived and the members' bills, which each block has of its own.
void complete_blocks(const System& system, Outcome& outcome, Control& control) {
  std::vector<Outcome>& blocks = outcome.breakdown.blocks;
  if (!system.tree) add_survival(system, outcome);
  for (std::size_t block = 0; block < blocks.size(); ++block) add_survival(system.tree->blocks[block], blocks[block]);
  control.phase = "settling the members' bills";
  control.report({}, true);
  add_bills(system, outcome, control);
  if (system.tree) sum_up_blocks(system, outcome);
}

void warn_of_shortfalls(const Control& control, Outcome& outcome) {
  const auto says_so = [](const Diagnostic& warning) { return warning.code == "not-proven"; };
  if (outcome.status != Status::feasible || outcome.estimate ||
      std::any_of(outcome.warnings.begin(), outcome.warnings.end(), says_so))
    return;
  const std::string gap = outcome.gap ? fmt::format("may be up to {} above the optimum", format::percent(*outcome.gap))
                                      : "has no proven bound";
  outcome.warnings.push_back(
      locate({}, {"not-proven", fmt::format("This is the best answer found, and its cost {}.", gap),
                  control.should_stop() ? "Allow more time to prove or improve it."
                                        : "The search ended when it stopped gaining. Give --time-limit to let it go "
                                          "on, or a wider --gap to accept this."}));
}

}  // namespace

Outcome find_optimum(const System& system, Control& control, const Boundary& boundary) {
  const auto is_open = [&](const SizeRange& size) { return system.is_open(size); };
  const bool chooses_sizes = std::any_of(system.sizes.begin(), system.sizes.end(), is_open);
  if (system.sampling && chooses_sizes)
    return optimum_by_representative_periods(system, *system.sampling, control, boundary);
  require_memory_for(system, control.options);
  const auto optimum_of = [&](const System& each, Control& own) {
    if (each.tree) return tree_optimum(each, own);
    return with_planned_overhauls(each, own, boundary, [&](const Boundary& planned) {
      return each.economics.sizes_without_trade && chooses_sizes ? optimum_without_trade(each, own, planned)
                                                                 : single_optimum(each, own, planned);
    });
  };
  // An operation without full foresight only reports how it stands against a limit on survival.
  const bool has_foresight = std::max(boundary.storage_ends, system.ends) == StorageEnds::as_written;
  return within_network_limits(system, control, [&](const System& limited) {
    return has_foresight && has_survival_limit(limited) ? design_for_survival(limited, control, optimum_of)
                                                        : optimum_of(limited, control);
  });
}

Outcome run_study(const System& system, const Options& options, const std::function<Outcome(Control&)>& study) {
  Control control(options);
  ReferenceCase reference(system, control);
  Outcome outcome;
  with_threads(options.threads, [&] {
    control.before_long_search = [&] {
      reference.prepare();
      // The members' costs alone need the result, so time is kept for them.
      if (system.has_members() && options.time_limit)
        control.options.time_limit = *options.time_limit - 0.25 * control.seconds_left();
    };
    outcome = study(control);
    control.before_long_search = nullptr;
    outcome.warnings.insert(outcome.warnings.begin(), system.info.warnings.begin(), system.info.warnings.end());
    outcome.requested = options.solver;
    outcome.stats = control.stats;
    if (outcome.status == Status::stopped && outcome.causes.empty())
      outcome.causes = {
          locate({}, {"stopped",
                      control.should_stop() ? "The solve was stopped before it found a usable answer."
                                            : "The search ended without an answer when it stopped gaining.",
                      control.should_stop() ? "Allow more time." : "Give --time-limit to let it go on."})};
    if (!control.stats.takeover.empty()) {
      outcome.warnings.push_back(locate(
          {}, {"solver-takeover", fmt::format("HiGHS took over from the staged solver: {}.", control.stats.takeover)}));
    }
    if (outcome.is_usable() && system.outage_survival && (outcome.trading || outcome.axis)) {
      outcome.warnings.push_back(locate(system.outage_survival->place,
                                        {"limit-dropped", "Nothing is held back for this here, and it is not checked.",
                                         "Use optimize, or raise min_level."}));
    }
    if (!outcome.is_usable() || outcome.trading) return;
    if (const std::optional<Market>& market = system.market;
        market && (market->auctions.size() > 1 || !market->reserves.empty() || market->auctions.front().delivered)) {
      outcome.warnings.push_back(
          locate({.field = "market"},
                 {"market-simplified", "Only the first auction's price is used here.", "Use trade for the rest."}));
    }
    if (outcome.axis) return;
    control.options.time_limit = options.time_limit;
    complete_blocks(system, outcome, control);
    add_finance(system, outcome, [&] { return reference.solve(); });
  });
  // The survival, the members' bills and the reference can each take longer than the study itself.
  outcome.seconds = control.seconds();
  return outcome;
}

Outcome explained_optimum(const System& system, Control& control, const Boundary& boundary) {
  Outcome outcome = find_optimum(system, control, boundary);
  // Only the heuristic for self-sufficient hours can end without an answer or a cause although it was not stopped.
  if (outcome.causes.empty() && !system.tree &&
      (outcome.status == Status::infeasible || (outcome.status == Status::stopped && !control.should_stop())))
    outcome.causes = explain_infeasible(system, boundary, control);
  if (outcome.causes.empty() && system.tree && outcome.status == Status::infeasible)
    outcome.causes = explain_infeasible_tree(system, outcome.breakdown.blocks, control);
  if (!outcome.is_usable()) outcome.breakdown = {};
  warn_of_shortfalls(control, outcome);
  return outcome;
}

Outcome optimize(const System& system, const Options& options, const SharedWarmStart& warm_start) {
  return run_study(system, options, [&](Control& control) {
    control.warm_start = warm_start;
    Outcome outcome = explained_optimum(system, control);
    add_value_of_information(system, outcome, control);
    return outcome;
  });
}

SharedWarmStart warm_start_for(const System& system, Options options) {
  if (system.sampling || has_survival_limit(system) || (system.tree && system.tree->is_myopic)) return nullptr;
  // If a time limit could cut this solve short, later answers would depend on the clock.
  options.time_limit.reset();
  require_memory_for(system, options);
  SharedWarmStart warm_start;
  with_threads(options.threads, [&] {
    Control control(options);
    warm_start = warm_start_for(whole_program(system), control);
  });
  return warm_start;
}

}  // namespace gridwright
