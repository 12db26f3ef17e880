#include "studies/planning/rule_proposal.hpp"

#include <optional>
#include <utility>

#include "model/block_results.hpp"
#include "rules/controller.hpp"
#include "studies/operation/rule_run.hpp"
#include "studies/operation/schedule.hpp"

namespace gridwright {
namespace {

std::optional<Dispatch> schedule_by(const Rule& rule, const Devices& devices, const System& system) {
  try {
    rule.check(devices);
    Dispatch schedule;
    if (Controller(devices, system.buses, rule).run(schedule)) return std::nullopt;
    for (const auto& complete : devices.completions) complete(schedule);
    return schedule;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Devices> devices_for_rules(const System& system, const Design& design) {
  try {
    Devices devices = devices_of(system, design);
    if (system.spinning_reserve) system.spinning_reserve->describe(devices);
    return devices;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<double> cheapest_rule_schedule(const System& system, const BlockModel& model,
                                           const std::vector<double>& values) {
  const Program& program = model.program();
  if (values.size() != program.columns.size() || system.community) return {};
  Design design;
  const Dispatch relaxed = read_dispatch(model, values);
  for (const ChosenSize& size : relaxed.sizes()) design[size.name] = size.total;
  const std::optional<Devices> devices = devices_for_rules(system, design);
  std::vector<double> best;
  for (std::size_t kind = 0; devices && kind < Rule::names.size(); ++kind) {
    const std::optional<Dispatch> schedule = schedule_by({static_cast<Rule::Kind>(kind)}, *devices, system);
    if (!schedule) continue;
    std::vector<double> candidate = values;
    write_schedule(*schedule, program, candidate);
    if (best.empty() || program.objective(candidate) < program.objective(best)) best = std::move(candidate);
  }
  return best;
}

}  // namespace gridwright
