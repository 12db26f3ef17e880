#include "studies/operation/rule_run.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/format.hpp"
#include "rules/controller.hpp"
#include "studies/operation/schedule.hpp"
#include "studies/operation/window.hpp"

namespace gridwright {
namespace {

Diagnostic describe(const Controller::Imbalance& imbalance, const System& system) {
  const bool is_short = imbalance.lacking > 0;
  const Bus& bus = system.buses[imbalance.bus];
  return locate(bus.place, {is_short ? "shortfall" : "surplus",
                            fmt::format("Under this rule, bus {} {} {} {} at {}.", bus.name, is_short ? "is" : "has",
                                        format::power(std::abs(imbalance.lacking)), is_short ? "short" : "too much",
                                        system.axis.zone().display(system.axis.at(imbalance.step))),
                            is_short ? "A rule does not save up for later. Add supply, start storage fuller, let "
                                       "demand be curtailed, or use --window."
                                     : "Let a source be curtailed, or set spill: true."});
}

}  // namespace

Devices devices_of(const System& system, const Design& design) {
  if (!system.constraints.empty())
    refuse(system.constraints.front().place(),
           {"rule-unfit", "No rule can keep a constraint of your own.", "Use --window, or remove it."});
  Devices devices{system.axis, system.economics, design};
  for (const auto& asset : system.assets) asset->describe(devices);
  for (const auto& [place, message] : devices.beyond_rules) refuse_rule(place, message);
  for (int bus = 0; bus < std::ssize(system.buses); ++bus) {
    if (system.buses[bus].spill)
      devices.exchanges.push_back({Exchange::Kind::spill, system.buses[bus].name, "spill", bus});
  }
  return devices;
}

Outcome run_rule(System system, const Rule& rule, Control& control, Dispatch* operation) {
  control.stats.method = "rule";
  const double start = control.seconds();
  Devices devices = devices_of(system, system.design);
  if (system.spinning_reserve) system.spinning_reserve->describe(devices);
  rule.check(devices);
  Dispatch schedule;
  const std::optional<Controller::Imbalance> imbalance = Controller(devices, system.buses, rule).run(schedule);
  const SimulationInfo simulation{.rule = std::string(Rule::names[static_cast<std::size_t>(rule.kind)]),
                                  .seconds = control.seconds() - start};

  for (const auto& complete : devices.completions) {
    if (!imbalance) complete(schedule);
  }
  Boundary boundary = without_foresight();
  boundary.storage_ends = StorageEnds::free;
  const bool had_backup = system.firm_capacity.has_value();
  system.firm_capacity.reset();
  Outcome outcome = imbalance ? Outcome{.status = Status::infeasible, .causes = {describe(*imbalance, system)}}
                              : evaluate_schedule(system, boundary, schedule);
  outcome.simulation = simulation;
  outcome.simulation->steps_run = imbalance ? imbalance->step : system.axis.steps();
  if (had_backup) {
    outcome.warnings.push_back(
        locate({.field = "limits.firm_capacity"},
               {"limit-dropped", "A rule holds nothing back for this, and it is not checked.", "Use --window."}));
  }
  if (operation != nullptr) *operation = std::move(schedule);
  return outcome;
}

}  // namespace gridwright
