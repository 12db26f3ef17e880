#pragma once

#include <vector>

#include "solve/ipm/factor/ordering.hpp"

namespace gridwright::staged {

/// Consecutive columns of a factor that are stored with one pattern.
struct Front {
  int first = 0;
  int width = 0;
  std::vector<int> below;  ///< The rows after its own columns, ascending.

  [[nodiscard]] int end() const { return first + width; }
};

/// The pattern of the factor's first `eliminated` columns, as relaxed supernodes. A clique of the graph need only be
/// given as the edges from its first node.
std::vector<Front> find_fronts(const Graph& graph, int eliminated);

}  // namespace gridwright::staged
