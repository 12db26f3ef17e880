#include "solve/ipm/factor/fronts.hpp"

#include <algorithm>
#include <utility>

namespace gridwright::staged {
namespace {

/// Joins each column to the front before it if that adds no zeros.
std::vector<Front> exact_fronts(const Graph& graph, int eliminated) {
  Graph below(eliminated);
  for (int node = 0; node < std::ssize(graph); ++node) {
    for (const int other : graph[node]) {
      if (node != other && std::min(node, other) < eliminated)
        below[std::min(node, other)].push_back(std::max(node, other));
    }
  }
  std::vector<Front> fronts;
  std::vector<int> last_front(graph.size(), -1);  // the first column of the last front that has each row
  for (int node = 0; node < eliminated;) {
    Front& front = fronts.emplace_back(Front{node, 1});
    std::vector<int>& rows = front.below;
    for (const int row : std::exchange(below[node++], {})) {
      if (std::exchange(last_front[row], front.first) != front.first) rows.push_back(row);
    }
    std::sort(rows.begin(), rows.end());
    const auto is_in_front = [&](int row) { return last_front[row] == front.first; };
    for (; node < eliminated && is_in_front(node) && std::all_of(below[node].begin(), below[node].end(), is_in_front);
         ++node) {
      below[node] = std::vector<int>();
      ++front.width;
    }
    rows.erase(rows.begin(), rows.begin() + (front.width - 1));
    // Eliminating a node makes its neighbours a clique. Its parent in the elimination tree inherits the others.
    if (!rows.empty() && rows.front() < eliminated)
      below[rows.front()].insert(below[rows.front()].end(), rows.begin() + 1, rows.end());
  }
  return fronts;
}

/// A child that joins its parent no longer scatters its own update, but its columns are filled up with zeros.
bool should_join(const Front& child, const Front& parent) {
  // In multiplications: what it costs to scatter a product, and to read a stored value in all passes of an iteration.
  constexpr double scatter = 8;
  constexpr double storage = 30;
  if (child.below.size() < 8 || child.below.front() >= parent.end()) return false;
  const auto before = static_cast<double>(child.below.size());
  const double after = parent.width + static_cast<double>(parent.below.size());
  return scatter * before * before / 2 >
         child.width * ((after * after - before * before) / 2 + storage * (after - before));
}

}  // namespace

// Relaxed supernodes are those of Ashcraft and Grimes (1989).
std::vector<Front> find_fronts(const Graph& graph, int eliminated) {
  std::vector<Front> fronts;
  for (Front& front : exact_fronts(graph, eliminated)) {
    for (; !fronts.empty() && should_join(fronts.back(), front); fronts.pop_back()) {
      front.first = fronts.back().first;
      front.width += fronts.back().width;
    }
    fronts.push_back(std::move(front));
  }
  return fronts;
}

}  // namespace gridwright::staged
