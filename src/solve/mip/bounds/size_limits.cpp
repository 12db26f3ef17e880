#include "solve/mip/bounds/size_limits.hpp"

#include <cmath>
#include <set>

#include "core/assigned.hpp"
#include "solve/lp/lp.hpp"

namespace gridwright::mip {

/// With the cost c of a size s lowered by a share d, the LP's bound z gives z + d c s <= the cost of any solution.
BoundChanges limit_store_size(const dp::Decomposition& parts, const Node& node, LpRelaxation& relaxation,
                              SearchState& search) {
  constexpr double discount = 0.25;
  std::set<int> sizes;
  const dp::Decomposition::Problem& level = parts.stages[parts.stages.size() / 2].level;
  for (int variable = level.first_variable + 1; variable < level.end_variable; ++variable) {
    const Column& column = node.program().columns[parts.variables[variable].column];
    if (std::isinf(column.upper) && column.cost > 0 && column.lower >= 0)
      sizes.insert(parts.variables[variable].column);
  }
  if (sizes.empty() || !search.incumbent.exists()) return {};
  Program cheaper = continuous(node.program());
  for (const int size : sizes) cheaper.columns[size].cost *= 1 - discount;
  const Assigned heuristic(search.control.is_heuristic, true);
  const Solution solution = relaxation.solve_warm(cheaper, search.control);
  if (!solution.is_usable() || std::isinf(solution.bound)) return {};
  BoundChanges limits;
  for (const int size : sizes) {
    const Column& column = node.program().columns[size];
    const double most = (search.incumbent.solution().objective - solution.bound) / (discount * column.cost);
    limits.push_back({size, -infinity, std::max(column.lower, column.integer ? std::ceil(most) : most)});
  }
  return limits;
}

}  // namespace gridwright::mip
