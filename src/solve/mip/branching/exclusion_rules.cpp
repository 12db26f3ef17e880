#include "solve/mip/branching/exclusion_rules.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "solve/exclusions.hpp"
#include "solve/mip/reformulation/bound_propagation.hpp"

namespace gridwright::mip {

Children split_exclusion(const Program& program, const Exclusion& pair) {
  const BoundChange first_off{pair.first, 0, 0};
  const BoundChange second_off{pair.second, 0, 0};
  if (is_indicator(program, pair)) return {{second_off}, {{pair.second, 1, 1}, first_off}};
  return {{second_off}, {first_off}};
}

Children FixedChargeBranching::split(const Node& node, std::span<const double> values) const {
  const Program& program = node.program();
  const std::vector<int> broken = broken_exclusions(program, values);
  const Exclusion* chosen = nullptr;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    const Exclusion& pair = program.exclusions[index];
    const Column& off = program.columns[pair.second];
    const bool is_candidate = broken.empty() || std::binary_search(broken.begin(), broken.end(), index);
    // Branching on a fraction can fix the binary at 1 and leave the first column free.
    const bool is_open = !off.is_fixed() || (off.lower > 0 && program.columns[pair.first].upper > 0);
    if (off.tag.is_linking() && is_open && is_candidate &&
        (chosen == nullptr || values[pair.first] > values[chosen->first]))
      chosen = &pair;
  }
  return chosen != nullptr ? split_exclusion(node.original(), *chosen) : Children();
}

Children RangeBranching::split(const Node& node, std::span<const double> values) const {
  const std::vector<int> broken = broken_exclusions(node.program(), values);
  if (broken.empty()) return {};
  double largest_flow = 1;
  std::vector<int> unlimited;
  Program limited = node.program();
  for (int index = 0; index < limited.column_count(); ++index) {
    Column& column = limited.columns[index];
    if (limited.families[column.tag.family].tie_break_weight != 0) largest_flow = std::max(largest_flow, values[index]);
    if (!column.tag.is_linking() || std::isfinite(column.upper) || column.cost <= 0) continue;
    unlimited.push_back(index);
    column.upper = 2 * column.lower + 1;  // any finite bound shows whether a big-M would follow
  }
  const std::vector<double> upper = derive_upper_bounds(limited);
  const Exclusion& pair = limited.exclusions[broken.front()];
  if (unlimited.empty() || std::isinf(upper[pair.first] + upper[pair.second])) return {};
  const int chosen = unlimited.front();
  const double limit = std::ceil(4 * values[chosen] + (limited.columns[chosen].integer ? 1 : largest_flow));
  if (limit > most::magnitude / 1e6) return {};
  return {{{chosen, 0, limit}}, {{chosen, limit, infinity}}};
}

Children ExclusionBranching::split(const Node& node, std::span<const double> values) const {
  const std::vector<int> broken = broken_exclusions(node.program(), values);
  return broken.empty() ? Children() : split_exclusion(node.original(), node.original().exclusions[broken.front()]);
}

}  // namespace gridwright::mip
