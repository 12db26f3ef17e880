#pragma once

#include <memory>
#include <vector>

#include "solve/mip/branching/branching_rule.hpp"
#include "solve/mip/heuristics/heuristic.hpp"

namespace gridwright::mip {

/// Heuristics or branching rules, in the order in which they are tried.
template <class Interface>
using Parts = std::vector<std::unique_ptr<Interface>>;

template <class Interface, class... Types>
Parts<Interface> make_parts() {
  Parts<Interface> parts;
  (parts.push_back(std::make_unique<Types>()), ...);
  return parts;
}

/// Branches by the first rule that applies, and closes the node if none does.
inline void branch_or_close(const Parts<BranchingRule>& rules, const Node& node, std::span<const double> values,
                            SearchState& search) {
  for (const auto& rule : rules) {
    if (const Children children = rule->split(node, values); !children.empty()) return search.branch(node, children);
  }
  search.tree.close(node);
}

}  // namespace gridwright::mip
