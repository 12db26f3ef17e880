#include "core/cycle_basis.hpp"

#include <algorithm>
#include <utility>

namespace gridwright {
namespace {

/// A subgraph that grows edge by edge, with breadth-first search in it.
class Subgraph {
 public:
  explicit Subgraph(std::span<const Edge> edges) : edges_(edges) {
    int nodes = 0;
    for (const Edge& edge : edges) nodes = std::max({nodes, edge.from + 1, edge.to + 1});
    incident_.resize(nodes);
    reached_by_.assign(nodes, unreached);
  }

  void add(int edge) {
    incident_[edges_[edge].from].push_back(edge);
    incident_[edges_[edge].to].push_back(edge);
  }

  /// For each edge, whether it belongs to a breadth-first spanning forest.
  std::vector<bool> spanning_forest() {
    std::vector<bool> is_in_forest(edges_.size());
    for (const Edge& edge : edges_) {
      if (reached_by_[edge.from] == unreached) search(edge.from, -1);
    }
    for (const int edge : reached_by_) {
      if (edge >= 0) is_in_forest[edge] = true;
    }
    return is_in_forest;
  }

  /// The edge, and the shortest way in the subgraph from its end back to its start. There has to be one.
  Cycle shortest_cycle(int edge) {
    const auto [from, to] = edges_[edge];
    const std::vector<int> reached = search(from, to);
    Cycle cycle{{edge, 1}};
    for (int node = to; node != from; node = other_end(cycle.back().edge, node))
      cycle.push_back({reached_by_[node], edges_[reached_by_[node]].from == node ? 1.0 : -1.0});
    for (const int node : reached) reached_by_[node] = unreached;
    return cycle;
  }

 private:
  static constexpr int unreached = -2;

  [[nodiscard]] int other_end(int edge, int node) const { return edges_[edge].from + edges_[edge].to - node; }

  /// Returns the nodes that it has reached.
  std::vector<int> search(int start, int goal) {
    std::vector<int> queue{start};
    reached_by_[start] = -1;
    for (std::size_t next = 0; next < queue.size() && queue[next] != goal; ++next) {
      for (const int edge : incident_[queue[next]]) {
        const int node = other_end(edge, queue[next]);
        if (reached_by_[node] != unreached) continue;
        reached_by_[node] = edge;
        queue.push_back(node);
      }
    }
    return queue;
  }

  std::span<const Edge> edges_;
  std::vector<std::vector<int>> incident_;
  std::vector<int> reached_by_;  ///< For each node, the edge by which the search came to it.
};

}  // namespace

// Each edge outside a spanning forest closes one cycle. That cycle may use the edges that came before it, which keeps
// it short, and it is independent of theirs because none of them has its edge.
std::vector<Cycle> cycle_basis(std::span<const Edge> edges) {
  const auto count = static_cast<int>(edges.size());
  Subgraph whole(edges);
  for (int edge = 0; edge < count; ++edge) whole.add(edge);
  const std::vector<bool> is_in_forest = whole.spanning_forest();
  Subgraph known(edges);
  for (int edge = 0; edge < count; ++edge) {
    if (is_in_forest[edge]) known.add(edge);
  }
  std::vector<std::pair<std::size_t, int>> by_length;
  for (int edge = 0; edge < count; ++edge) {
    if (!is_in_forest[edge]) by_length.emplace_back(known.shortest_cycle(edge).size(), edge);
  }
  std::sort(by_length.begin(), by_length.end());
  std::vector<Cycle> cycles;
  for (const auto& [length, edge] : by_length) {
    cycles.push_back(known.shortest_cycle(edge));
    known.add(edge);
  }
  return cycles;
}

}  // namespace gridwright
