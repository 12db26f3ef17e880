#include "studies/appraisal/reference.hpp"

#include <algorithm>
#include <utility>

#include "core/assigned.hpp"
#include "input/planning/scenario_tree.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {

System reference_of(const System& system) {
  if (system.reference) return *system.reference;
  System bare = system;
  change_all_blocks(bare, [](System& block) {
    std::erase_if(block.assets, [](const auto& asset) { return asset->is_of_project(); });
    block.drop_requirements();
    block.economics.rides_through_outages = false;
    for (const SizeRange& size : block.sizes) block.design[size.name] = size.existing;
  });
  drop_emission_budget(bare);
  return bare;
}

Outcome ReferenceCase::run(Control own, long work) {
  // The progress that is shown stays that of the main solve.
  const Assigned phase(control_.phase, "operating the reference");
  own.options.progress = [&](const Progress& /*of_the_reference*/) { control_.report({}, !control_.standing); };
  own.work_limit = work;
  Outcome outcome = find_optimum(reference_of(system_), own);
  spent_ += own.stats.work;
  return outcome;
}

void ReferenceCase::prepare() {
  const bool may_add = std::any_of(system_.sizes.begin(), system_.sizes.end(),
                                   [](const SizeRange& size) { return size.highest > size.existing; }) ||
                       std::any_of(system_.assets.begin(), system_.assets.end(),
                                   [](const auto& asset) { return asset->is_of_project(); });
  if (!system_.reference && !(system_.has_reference && may_add)) return;
  Control own = control_.finishing("").aside();
  if (own.options.time_limit) own.options.time_limit = control_.seconds() + 0.4 * control_.seconds_left();
  first_ = run(std::move(own), 0);
}

Outcome ReferenceCase::solve() {
  const long work = std::max(control_.stats.work / 2, 2 * work_of_a_second) - spent_;
  const bool is_final = first_.status != Status::stopped && first_.status != Status::feasible;
  // Another run repeats the first before it gets any further.
  if (is_final || (first_.is_usable() && (control_.should_stop() || work < 2 * spent_))) return std::move(first_);
  Outcome second = run(control_.finishing("").aside(), work);
  const bool is_better = !first_.is_usable() || (second.is_usable() && second.objective <= first_.objective);
  return is_better ? std::move(second) : std::move(first_);
}

}  // namespace gridwright
