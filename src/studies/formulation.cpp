#include "studies/formulation.hpp"

#include "core/phases.hpp"

namespace gridwright {

void minimise_total_cost(Model& model) {
  const double years = model.years();
  model.set_objective([&](const CostTerm& term) { return term.block != nullptr ? term.block->weight : years; });
}

void minimise_cost_without_trade(Model& model) {
  const double years = model.years();
  model.set_objective([&](const CostTerm& term) {
    if (term.category && is_trade(*term.category)) return 0.0;
    return term.block != nullptr ? term.block->weight : years;
  });
}

Model formulate(const EnergySystem& system, Block block, Extent extent) {
  Model model = plan_capacity(system);
  add_operation(model, system, std::move(block), extent);
  minimise_total_cost(model);
  return model;
}

Model formulate(const EnergySystem& system, const Boundary& boundary, Extent extent) {
  const Phase phase("building");
  return formulate(system, Block{TimeSlice(system.axis), boundary}, extent);
}

}  // namespace gridwright
