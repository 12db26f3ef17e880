#pragma once

#include <vector>

namespace gridwright::staged {

/// The pattern of a symmetric matrix, as adjacency lists. An edge may be listed in either direction, and more than
/// once.
using Graph = std::vector<std::vector<int>>;

/// For each of the first `count` nodes, its position in a constrained approximate minimum degree ordering (CAMD). The
/// other nodes are eliminated last, but count towards the degrees. Each subtree of the elimination tree gets
/// consecutive positions.
std::vector<int> fill_reducing_order(const Graph& graph, int count);

/// The same for the first `count` nodes of a union of cliques. Nodes that are in the same cliques are ordered as one,
/// so the cliques' edges are never listed.
std::vector<int> clique_order(const Graph& cliques, int count);

}  // namespace gridwright::staged
