#include "solve/ipm/factor/ordering.hpp"

#include <camd.h>

#include <algorithm>
#include <array>
#include <map>
#include <new>
#include <numeric>
#include <utility>

namespace gridwright::staged {
namespace {

/// A graph's edges in both directions, in compressed columns.
struct Adjacency {
  std::vector<int> starts;
  std::vector<int> neighbours;

  explicit Adjacency(const Graph& graph) : starts(graph.size() + 1) {
    const auto each_edge = [&](auto visit) {
      for (int node = 0; node < std::ssize(graph); ++node) {
        for (const int other : graph[node]) {
          visit(node, other);
          visit(other, node);
        }
      }
    };
    each_edge([&](int node, int /*other*/) { ++starts[node]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    // CAMD refuses a null pointer, even for a graph without edges.
    neighbours.resize(starts.back() + 1);
    each_edge([&](int node, int other) { neighbours[--starts[node]] = other; });
  }
};

/// Each position's parent in the elimination tree, or `order.size()` for a root (Liu, 1990).
std::vector<int> elimination_tree(const Adjacency& graph, const std::vector<int>& order) {
  const auto count = static_cast<int>(order.size());
  std::vector<int> places(graph.starts.size(), count);
  for (int place = 0; place < count; ++place) places[order[place]] = place;
  std::vector<int> parents(count, count);
  std::vector<int> ancestors(count, count);
  for (int place = 0; place < count; ++place) {
    for (int at = graph.starts[order[place]]; at < graph.starts[order[place] + 1]; ++at) {
      for (int node = places[graph.neighbours[at]]; node < place; node = std::exchange(ancestors[node], place)) {
        if (ancestors[node] == count) parents[node] = place;
      }
    }
  }
  return parents;
}

}  // namespace

std::vector<int> fill_reducing_order(const Graph& graph, int count) {
  if (count == 0) return {};
  const Adjacency adjacency(graph);
  const auto size = static_cast<int>(graph.size());
  std::vector<int> stages(size, 1);
  std::fill_n(stages.begin(), count, 0);
  std::array<double, CAMD_CONTROL> settings{};
  camd_defaults(settings.data());
  // CAMD would leave dense nodes out of the degrees, and the sizes are just those.
  settings[CAMD_DENSE] = -1;
  std::vector<int> order(size);
  if (camd_order(size, adjacency.starts.data(), adjacency.neighbours.data(), order.data(), settings.data(), nullptr,
                 stages.data()) < CAMD_OK)
    throw std::bad_alloc();
  std::erase_if(order, [&](int node) { return node >= count; });

  // A postorder has the same fill, and puts the columns of a supernode next to each other.
  const std::vector<int> parents = elimination_tree(adjacency, order);
  std::vector<int> subtree_sizes(count + 1, 1);
  for (int place = 0; place < count; ++place) subtree_sizes[parents[place]] += subtree_sizes[place];
  std::vector<int> ends(count + 1, count);
  std::vector<int> places(count);
  for (int place = count - 1; place >= 0; --place) {
    places[order[place]] = ends[place] = ends[parents[place]] - 1;
    ends[parents[place]] -= subtree_sizes[place];
  }
  return places;
}

std::vector<int> clique_order(const Graph& cliques, int count) {
  Graph cliques_of(count);
  for (int clique = 0; clique < std::ssize(cliques); ++clique) {
    for (const int node : cliques[clique]) {
      if (node < count) cliques_of[node].push_back(clique);
    }
  }
  std::map<std::vector<int>, int> groups;
  std::vector<int> group_of;
  Graph groups_in(cliques.size());
  for (const std::vector<int>& own : cliques_of) {
    const auto [group, is_new] = groups.emplace(own, static_cast<int>(groups.size()));
    group_of.push_back(group->second);
    for (std::size_t index = 0; is_new && index < own.size(); ++index) groups_in[own[index]].push_back(group->second);
  }
  Graph graph(groups.size());
  for (const std::vector<int>& clique : groups_in) {
    for (auto one = clique.begin(); one != clique.end(); ++one)
      graph[*one].insert(graph[*one].end(), clique.begin(), one);
  }
  const std::vector<int> group_places = fill_reducing_order(graph, static_cast<int>(graph.size()));
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int one, int other) { return group_places[group_of[one]] < group_places[group_of[other]]; });
  std::vector<int> places(count);
  for (int place = 0; place < count; ++place) places[order[place]] = place;
  return places;
}

}  // namespace gridwright::staged
