#pragma once

#include "model/model.hpp"
#include "system/assembly.hpp"

namespace gridwright {

/// Sets the objective to the total cost: each block's cost terms times its weight, plus the yearly costs of capacity
/// for the weighted years that the blocks cover.
void minimise_total_cost(Model& model);
/// The same without what is bought and sold.
void minimise_cost_without_trade(Model& model);

/// A model of one block that minimises the total cost.
Model formulate(const EnergySystem& system, Block block, Extent extent = Extent::limits);
/// The same for a block of the whole horizon.
Model formulate(const EnergySystem& system, const Boundary& boundary = {}, Extent extent = Extent::limits);

}  // namespace gridwright
