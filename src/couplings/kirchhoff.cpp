#include "couplings/kirchhoff.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/cycle_basis.hpp"
#include "model/block_builder.hpp"

namespace gridwright {
namespace {

/// Across an open line the angles may differ by any amount. So one cycle basis serves every step.
Expression difference_across(BlockModel& model, const AngleDifference& line, double unit) {
  if (line.in_service.lowest() > 0) return 1 / unit * line.difference;
  const Series most = line.in_service.map([](double share) { return share > 0 ? 0 : infinity; });
  return 1 / unit * line.difference +
         BlockBuilder(model, line.owner, {}).signed_variable("open_angle", 0.0 - most, most);
}

}  // namespace

void require_voltage_law(BlockModel& model, std::span<const AngleDifference> lines) {
  std::vector<Edge> edges;
  // Only the ratios of impedances matter. Scaling the largest to 1 keeps angles at the magnitude of flows.
  double unit = 0;
  for (const AngleDifference& line : lines) {
    edges.push_back({line.from, line.to});
    unit = std::max(unit, line.impedance);
  }
  std::vector<Expression> differences(lines.size());
  for (const Cycle& cycle : cycle_basis(edges)) {
    Expression sum;
    for (const auto [edge, direction] : cycle) {
      if (differences[edge].is_known()) differences[edge] = difference_across(model, lines[edge], unit);
      sum += direction * differences[edge];
    }
    BlockBuilder(model, lines[cycle.front().edge].owner, {}).require("cycle", sum == 0.0);
  }
}

}  // namespace gridwright
