#include "solve/mip/branching/integer_rules.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "solve/mip/totals.hpp"

namespace gridwright::mip {

std::optional<int> costliest_fraction(const Program& program, std::span<const double> values) {
  // A total has no cost of its own, so it takes that of its first part.
  std::map<int, double> total_costs;
  for (const IntegerTotal& total : integer_totals(program))
    total_costs[total.column] = program.columns[total.parts.front().column].cost;
  std::optional<int> chosen;
  std::pair<bool, double> best_score{false, 0};
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!column.integer || !column.tag.is_linking() || !is_fractional(values[index])) continue;
    const bool is_total = total_costs.contains(index);
    const double cost = is_total ? total_costs[index] : column.cost;
    const std::pair score(is_total, std::abs(values[index] - std::round(values[index])) * (std::abs(cost) + 1e-9));
    if (score > best_score) {
      chosen = index;
      best_score = score;
    }
  }
  return chosen;
}

Children TotalsBranching::split(const Node& node, std::span<const double> values) const {
  if (!has_whole_totals(node.program(), values)) return {};
  Children children(1);
  for (const IntegerTotal& total : integer_totals(node.original())) {
    if (node.program().columns[total.column].is_fixed()) continue;
    const double count = std::round(values[total.column]);
    // The earlier totals are fixed in these two children, so that no two children overlap.
    for (const BoundChange& side :
         {BoundChange{total.column, -infinity, count - 1}, BoundChange{total.column, count + 1, infinity}}) {
      children.push_back(children.front());
      children.back().push_back(side);
    }
    children.front().push_back({total.column, count, count});
  }
  return children.size() > 1 ? children : Children();
}

Children SingleUnitBranching::split(const Node& node, std::span<const double> values) const {
  if (!has_whole_totals(node.program(), values)) return {};
  const std::optional<int> chosen = costliest_fraction(node.program(), values);
  for (const IntegerTotal& total : integer_totals(node.original())) {
    if (node.program().columns[total.column].upper != 1 ||
        std::none_of(total.parts.begin(), total.parts.end(), [&](const Entry& part) { return part.column == chosen; }))
      continue;
    std::vector<Entry> parts(total.parts.begin(), total.parts.end());
    std::stable_sort(parts.begin(), parts.end(),
                     [&](const Entry& one, const Entry& other) { return values[one.column] > values[other.column]; });
    Children children;
    children.reserve(parts.size());
    for (const Entry& part : parts) children.push_back({{part.column, 1, 1}});
    return children;
  }
  return {};
}

Children FractionBranching::split(const Node& node, std::span<const double> values) const {
  const std::optional<int> chosen = costliest_fraction(node.program(), values);
  if (!chosen) return {};
  const double below = std::floor(values[*chosen]);
  const BoundChanges down{{*chosen, -infinity, below}};
  const BoundChanges up{{*chosen, below + 1, infinity}};
  return values[*chosen] - below < 0.5 ? Children{down, up} : Children{up, down};
}

}  // namespace gridwright::mip
