#include "system/assembly.hpp"

#include <algorithm>

#include "couplings/bus_balance.hpp"
#include "couplings/contracts.hpp"
#include "couplings/kirchhoff.hpp"
#include "couplings/limit_rows.hpp"
#include "model/block_builder.hpp"

namespace gridwright {

const CapacityPlan& add_capacity_plan(Model& model, const EnergySystem& system, CapacityPlan::Links links) {
  if (system.earlier && links.earlier == nullptr) links.earlier = &add_capacity_plan(model, *system.earlier);
  CapacityPlan& plan = model.add_capacity_plan(system.design, links);
  for (const auto& asset : system.assets) {
    CapacityBuilder builder(plan, asset->name, system.economics);
    asset->build_capacity(builder);
  }
  plan.finish();
  return plan;
}

Model plan_capacity(const EnergySystem& system) {
  Model model;
  add_capacity_plan(model, system);
  return model;
}

BlockModel& add_operation(Model& model, const EnergySystem& system, Block block, Extent extent) {
  block.boundary.storage_ends = std::max(block.boundary.storage_ends, system.ends);
  // Room for a typical program saves copying it as it grows. What is not used takes no memory.
  const std::size_t cells = block.axis().steps() * (system.assets.size() + system.buses.size());
  model.program().reserve(cells * 3 / 2, cells * 7 / 4, cells * 4);
  BlockModel& operation = model.add_block(std::move(block), system.economics, system.buses);
  for (const auto& asset : system.assets) {
    BlockBuilder builder(operation, asset->name, asset->place);
    asset->build_operation(builder);
  }
  build_contracts(operation);
  for (const Community& community : system.communities) community.build(operation);
  require_voltage_law(operation, operation.coupling_terms.angle_differences);
  if (system.network) system.network->build(operation);
  if (system.firm_capacity) system.firm_capacity->build(operation);
  if (system.spinning_reserve) system.spinning_reserve->build(operation);
  balance_buses(operation);
  if (extent == Extent::physics) return operation;
  for (const Constraint& constraint : system.constraints) constraint.build(operation);
  if (extent == Extent::constraints) return operation;
  for (const Limit& limit : system.limits) impose(limit, operation);
  if (system.outage_survival) system.outage_survival->build(operation);
  return operation;
}

}  // namespace gridwright
