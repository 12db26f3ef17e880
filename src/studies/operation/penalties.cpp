#include "studies/operation/penalties.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "studies/formulation.hpp"

namespace gridwright {

Penalties::Penalties(const EnergySystem& system, const Boundary& boundary) {
  const Model model = formulate(system, boundary, Extent::constraints);
  std::set<std::pair<std::string, std::string>> energy_flows;
  for (const Flows::Flow& flow : model.block().flows.all()) {
    using enum FlowRole;
    const FlowRole role = flow.column.role;
    if (role == grid_import || role == grid_export || role == output || role == discharge)
      energy_flows.emplace(flow.column.owner, flow.column.name);
  }
  const Program& program = model.program();
  std::vector<bool> is_energy;
  is_energy.reserve(program.families.size());
  for (const Family& family : program.families) is_energy.push_back(energy_flows.contains({family.owner, family.name}));
  const TimeAxis& axis = system.axis;
  for (const Column& column : program.columns) {
    const double price =
        std::abs(column.cost) / axis.step_hours() / (column.tag.is_linking() ? 1 : axis.weights()[column.tag.step]);
    dearest_ = std::max(dearest_, price);
    if (is_energy[column.tag.family]) dearest_energy_ = std::max(dearest_energy_, price);
  }
}

void Penalties::include(const Series& price) {
  dearest_energy_ = std::max({dearest_energy_, price.highest(), -price.lowest()});
}

PenaltyPrices Penalties::prices() const {
  constexpr double factor = 10;
  const double steering = dearest_energy_ > 0 ? factor * dearest_energy_ : 1;
  return {steering, factor * std::max(dearest_, steering)};
}

}  // namespace gridwright
