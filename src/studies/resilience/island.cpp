#include "studies/resilience/island.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

Design usable_sizes(const Dispatch& dispatch) {
  Design design;
  for (const ChosenSize& size : dispatch.sizes()) design[size.name] = size.total - size.faded;
  return design;
}

Island::Island(const System& system, Design usable)
    : system_(system), design_(std::move(usable)), devices_{system.axis, system.economics, design_} {
  // The user's constraints are for normal operation, and do not hold in an emergency.
  for (const auto& asset : system.assets) asset->describe(devices_);
  Series critical;
  for (Load& load : devices_.loads) critical = critical + (load.power = load.critical);
  peak_ = critical.highest();
  std::erase_if(devices_.exchanges, [&](const Exchange& exchange) {
    return exchange.kind != Exchange::Kind::purchase || system.outages.cut_off(exchange.owner);
  });
  // A surplus may be spilled, since it interrupts no supply. What is lacking is shed, so that it can be measured.
  for (int bus = 0; bus < std::ssize(system.buses); ++bus) {
    for (const Exchange::Kind kind : {Exchange::Kind::spill, Exchange::Kind::shedding})
      devices_.exchanges.push_back({kind, "", "", bus});
  }
  // A store that only charges is not a critical load.
  std::erase_if(devices_.stores, [](const Store& store) { return store.most_discharge.is(0); });
  for (Store& store : devices_.stores) {
    if (store.outage_lowest) store.lowest = *store.outage_lowest;
  }
}

const Store* Island::find_store(const std::string& name) const {
  const auto found =
      std::find_if(stores().begin(), stores().end(), [&](const Store& store) { return store.name == name; });
  return found != stores().end() ? &*found : nullptr;
}

bool Island::is_backup(const std::string& asset) const {
  return std::any_of(devices_.generators.begin(), devices_.generators.end(),
                     [&](const Generator& plant) { return plant.name == asset && !plant.is_free; });
}

int Island::steps_of(double hours) const {
  const TimeAxis& axis = system_.axis;
  const auto steps = static_cast<int>(std::ceil(hours / axis.step_hours() - 1e-9));
  if (static_cast<double>(steps) * axis.steps() > static_cast<double>(most::survival_steps))
    refuse({}, {"past-limit",
                "Its steps times the horizon's are past the limit of " + std::to_string(most::survival_steps) + ".",
                "Shorten it."});
  return steps;
}

std::vector<Series> Island::levels_in(const Dispatch& dispatch) const {
  std::vector<Series> levels;
  for (const Store& store : stores()) levels.push_back(dispatch.series(store.name, "level"));
  return levels;
}

std::vector<double> Island::levels_before(int step, const std::vector<Series>& levels, bool keeps_cycles) const {
  const auto [first, end] = system_.axis.period_around(step);
  std::vector<double> before;
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const Store& store = stores()[index];
    before.push_back(step > first ? levels[index][step - 1]
                                  : (store.is_cyclic && keeps_cycles ? levels[index][end - 1] : store.initial));
  }
  return before;
}

Island::Outage Island::Run::from(int start, const std::vector<double>& levels, int steps, bool ends_at_shortfall) {
  const TimeAxis& axis = island_.system_.axis;
  const auto [first, end] = axis.period_around(start);
  // A design that just suffices does so only up to the solver's round-off.
  const double round_off = 1e-6 * std::max(island_.peak_, 1e-3) * axis.step_hours();
  controller_.restart(levels);
  controller_.refill();
  Outage outage;
  for (int step = 0; step < steps; ++step) {
    controller_.advance(first + (start - first + step) % (end - first));
    outage.unserved += controller_.shed() * axis.step_hours();
    if (outage.steps_survived == step && outage.unserved <= round_off * (step + 1)) ++outage.steps_survived;
    if (ends_at_shortfall && outage.steps_survived <= step) break;
  }
  if (outage.steps_survived == steps) outage.unserved = 0;
  return outage;
}

}  // namespace gridwright
