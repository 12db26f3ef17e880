#include "studies/resilience/survival.hpp"

#include "core/threads.hpp"
#include "studies/resilience/island.hpp"

namespace gridwright {
namespace {

Series hours_survived(const System& system, const Dispatch& dispatch, bool keeps_cycles) {
  const TimeAxis& axis = system.axis;
  const Island island(system, usable_sizes(dispatch));
  const int longest = island.steps_of(system.outages.survival_hours);
  const std::vector<Series> levels = island.levels_in(dispatch);
  constexpr int shares = 16;
  std::vector<double> hours(axis.steps());
  parallel_for(shares, [&](int share) {
    Island::Run run(island);
    for (int start = share; start < axis.steps(); start += shares) {
      hours[start] = axis.step_hours() *
                     run.from(start, island.levels_before(start, levels, keeps_cycles), longest, true).steps_survived;
    }
  });
  return Series(std::move(hours));
}

LimitState state_of(const OutageSurvival& limit, const TimeAxis& axis, const Series& hours) {
  const double share =
      axis.total(hours.map([&](double lasted) { return lasted >= limit.hours - 1e-9 ? 1 : 0; })) / axis.steps();
  return {.name = std::string(OutageSurvival::field().name),
          .unit = "share",
          .value = share,
          .target = limit.share,
          .is_met = share >= limit.share - 1e-9};
}

}  // namespace

void add_survival(const System& system, Outcome& outcome) {
  if (!(system.outages.survival_hours > 0)) return;
  try {
    const Series hours =
        hours_survived(system, outcome.dispatch, !outcome.simulation && system.ends == StorageEnds::as_written);
    outcome.dispatch.add(ResultSeries{"outages", "survival", Dimension::duration, hours, true});
    outcome.indicators.push_back({"survival_min", "Shortest outage survived", "h", hours.lowest()});
    outcome.indicators.push_back(
        {"survival_mean", "Mean outage survived", "h", system.axis.total(hours) / system.axis.steps()});
    if (!system.outage_survival) return;
    LimitState state = state_of(*system.outage_survival, system.axis, hours);
    // A design for the limit has noted it if it binds.
    state.binds = std::erase_if(outcome.limits, [&](const LimitState& noted) { return noted.name == state.name; }) > 0;
    outcome.limits.push_back(std::move(state));
  } catch (const InputError& error) {
    outcome.warnings.push_back(
        locate({.field = "outages.survival"},
               {"no-survival", "The hours survived are not given. " + error.faults().front().message, "Set it to 0."}));
  }
}

}  // namespace gridwright
