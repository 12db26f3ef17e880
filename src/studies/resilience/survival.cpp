#include "studies/appraisal/survival.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"
#include "rules/controller.hpp"
#include "studies/operation/rule_run.hpp"

namespace gridwright {
namespace {

Devices islanded(const System& system, const Design& design) {
  Devices devices = devices_of(system, design);
  for (Load& load : devices.loads) load.power = load.critical;
  std::erase_if(devices.exchanges, [&](const Exchange& exchange) {
    return exchange.kind != Exchange::Kind::purchase || system.outages.cut_off(exchange.owner);
  });
  // A surplus may be spilled, since it interrupts no supply. A store that only charges is not a critical load.
  for (int bus = 0; bus < std::ssize(system.buses); ++bus)
    devices.exchanges.push_back({Exchange::Kind::spill, "", "", bus});
  std::erase_if(devices.stores, [](const Store& store) { return store.most_discharge.is(0); });
  return devices;
}

Series hours_survived(const System& system, const Dispatch& dispatch, bool keeps_cycles) {
  const TimeAxis& axis = system.axis;
  Design design;
  for (const ChosenSize& size : dispatch.sizes()) design[size.name] = size.total;
  const Devices devices = islanded(system, design);
  const auto longest = static_cast<int>(std::ceil(system.outages.survival_hours / axis.step_hours() - 1e-9));
  if (static_cast<double>(longest) * axis.steps() > static_cast<double>(most::survival_steps))
    refuse({}, {"past-limit",
                "Its steps times the horizon's are past the limit of " + std::to_string(most::survival_steps) + ".",
                "Shorten it."});

  // The level before each step. Before a period's first step, it is the initial level or, in a cycle, the last level.
  std::vector<Series> before;
  for (const Store& store : devices.stores) {
    const Series& level = dispatch.series(store.name, "level");
    before.push_back(Series::generate(axis.steps(), [&](int step) {
      const auto [first, end] = axis.period_around(step);
      return step > first ? level[step - 1] : (store.is_cyclic && keeps_cycles ? level[end - 1] : store.initial);
    }));
  }
  constexpr int shares = 16;
  std::vector<double> hours(axis.steps());
  parallel_for(shares, [&](int share) {
    Controller controller(devices, system.buses, {});
    std::vector<double> levels(before.size());
    for (int start = share; start < axis.steps(); start += shares) {
      const auto [first, end] = axis.period_around(start);
      std::transform(before.begin(), before.end(), levels.begin(), [&](const Series& level) { return level[start]; });
      controller.restart(levels);
      controller.refill();
      int lasted = 0;
      while (lasted < longest && !controller.advance(first + (start - first + lasted) % (end - first))) ++lasted;
      hours[start] = lasted * axis.step_hours();
    }
  });
  return Series(std::move(hours));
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
  } catch (const InputError& error) {
    outcome.warnings.push_back(
        locate({.field = "outages.survival"},
               {"no-survival", "The hours survived are not given. " + error.faults().front().message, "Set it to 0."}));
  }
}

}  // namespace gridwright
