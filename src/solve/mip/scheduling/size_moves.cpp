#include "solve/mip/scheduling/size_moves.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace gridwright::mip {
namespace {

constexpr std::size_t most_sizes = 4;

/// The sizes that the steps have copies of, the costliest first. The size of another store is left
/// out, because that store's levels are held.
std::vector<int> movable_sizes(const dp::Decomposition& parts, const Program& program, std::span<const double> values) {
  std::set<int> sizes;
  for (const auto [kind, column] : parts.variables) {
    if (kind != dp::VariableKind::copy) continue;
    const Column& size = program.columns[column];
    if (size.tag.is_linking() && !size.is_binary() && !size.is_fixed()) sizes.insert(column);
  }
  for (const int row : parts.priced_rows) {
    if (parts.structure.spans[row].first != parts.structure.spans[row].last) continue;
    const std::span<const Entry> entries = program.entries(row);
    if (entries.size() != 2) continue;
    for (const Entry& entry : entries) sizes.erase(entry.column);
  }
  std::vector<int> ranked(sizes.begin(), sizes.end());
  std::stable_sort(ranked.begin(), ranked.end(), [&](int one, int other) {
    return program.columns[one].cost * values[one] > program.columns[other].cost * values[other];
  });
  ranked.resize(std::min(ranked.size(), most_sizes));
  return ranked;
}

}  // namespace

double SizeMoves::improve(FixedSizeSchedule& schedule, const dp::Decomposition& parts, std::vector<double>& values) {
  const Program& program = parts.structure.program;
  const std::vector<int> sizes = movable_sizes(parts, program, values);
  if (sizes.empty()) return 0;
  const double objective = std::abs(program.objective(values));
  double best = schedule.estimate(values);
  const double first_cost = best;
  for (const int index : sizes) {
    const Column& column = program.columns[index];
    // A size that is not built yet is tried at half a percent of the total cost.
    const double least_step = column.cost > 0 ? 0.005 * objective / column.cost : 0;
    double& step = steps_.try_emplace(index, std::max(0.08 * std::abs(values[index]), least_step)).first->second;
    if (column.integer) step = std::max(step, 1.0);
    const double start = values[index];
    const double start_cost = best;
    double chosen = start;
    const auto cost_at = [&](double value) {
      values[index] = std::clamp(column.integer ? std::round(value) : value, column.lower, column.upper);
      if (values[index] == chosen) return infinity;
      const double cost = schedule.estimate(values);
      if (cost < best) std::tie(best, chosen) = std::pair(cost, values[index]);
      return cost;
    };
    const double above = cost_at(start + step);
    const double below = chosen == start ? cost_at(start - step) : infinity;
    if (chosen == start) {
      // The lowest point of the parabola through the three costs.
      const double offset = (below - above) / (2 * (below + above - 2 * start_cost));
      if (std::abs(offset) > 0.1) cost_at(start + offset * step);
      step /= 2;
    } else {
      for (double reached = start; chosen != reached && std::abs(chosen - start) < 20 * step;) {
        reached = chosen;
        cost_at(start + 2.2 * (reached - start));
      }
    }
    values[index] = chosen;
  }
  return best < first_cost ? first_cost - best : 0;
}

}  // namespace gridwright::mip
