#include "studies/planning/rule_proposal.hpp"

#include <algorithm>
#include <array>

#include "core/threads.hpp"
#include "model/block_results.hpp"
#include "studies/operation/rule_run.hpp"
#include "studies/operation/schedule.hpp"

namespace gridwright {
namespace {

struct Candidate {
  double cost = infinity;
  Dispatch schedule;
};

/// Its cost stays infinite if the rule does not suit the system, or misses one of its limits.
Candidate operated_by(const Rule& rule, const System& system) {
  Candidate candidate;
  try {
    Control control({});
    const Outcome outcome = run_rule(system, rule, control, &candidate.schedule);
    const auto is_met = [](const LimitState& limit) { return limit.is_met; };
    if (outcome.is_usable() && std::all_of(outcome.limits.begin(), outcome.limits.end(), is_met))
      candidate.cost = outcome.objective;
  } catch (const InputError&) {
    return {};
  }
  return candidate;
}

}  // namespace

Proposal cheapest_rule_schedule(const System& system, const BlockModel& model, const std::vector<double>& values) {
  if (values.size() != model.program().columns.size() || system.has_members()) return {};
  System design = system;
  const Dispatch relaxed = read_dispatch(model, values);
  for (const ChosenSize& size : relaxed.sizes()) design.design[size.name] = size.total;
  std::array<Candidate, Rule::names.size()> candidates;
  parallel_for(static_cast<int>(candidates.size()),
               [&](int kind) { candidates[kind] = operated_by({static_cast<Rule::Kind>(kind)}, design); });
  const Candidate& best = *std::min_element(candidates.begin(), candidates.end(),
                                            [](const auto& one, const auto& other) { return one.cost < other.cost; });
  if (best.cost == infinity) return {};
  Proposal proposal{best.cost, values};
  write_schedule(best.schedule, model.program(), proposal.values);
  return proposal;
}

}  // namespace gridwright
