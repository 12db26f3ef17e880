#pragma once

#include "model/model.hpp"
#include "system/energy_system.hpp"

/// Writes a system into a model. The system has to outlive the model.
namespace gridwright {

/// Adds the system's capacity plan. The plans of its earlier stages are added first, unless `links` has the last of
/// them.
const CapacityPlan& add_capacity_plan(Model& model, const EnergySystem& system, CapacityPlan::Links links = {});

/// A model with the system's capacity plan, and no blocks yet.
Model plan_capacity(const EnergySystem& system);

/// How much of a system a block holds. Each includes the one before it.
enum class Extent {
  physics,      ///< The assets, their contracts, the communities' connections, the feeder, firm capacity and the bus
                ///< balances.
  constraints,  ///< The user's own constraints.
  limits,
};

/// Adds the operation of a system in one block. It need not be the system of the capacity plan, and may have other
/// series and prices, but the plan has to have each of its sizes.
BlockModel& add_operation(Model& model, const EnergySystem& system, Block block, Extent extent = Extent::limits);

}  // namespace gridwright
