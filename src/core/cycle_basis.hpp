#pragma once

#include <span>
#include <vector>

namespace gridwright {

struct Edge {
  int from = 0;
  int to = 0;
};

struct DirectedEdge {
  int edge = 0;
  double direction = 1;  ///< 1 along the edge, and -1 against it.
};

/// A closed walk. Its first edge is the first of no other cycle in the basis.
using Cycle = std::vector<DirectedEdge>;

/// Short, independent cycles of which every cycle of the graph is a sum. The graph may have parallel edges and need not
/// be connected.
std::vector<Cycle> cycle_basis(std::span<const Edge> edges);

}  // namespace gridwright
