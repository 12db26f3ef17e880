#include "solve/ipm/factor/sparse_ldl.hpp"

#include <algorithm>

namespace gridwright::staged {

SparseLdl::SparseLdl(const Graph& graph, int eliminated, int widest_supernode)
    : size_(static_cast<int>(graph.size())), eliminated_(eliminated) {
  for (const Front& front : find_fronts(graph, eliminated)) {
    add_columns(front);
    for (int first = front.first; first < front.end(); first += widest_supernode)
      supernodes_.push_back({first, std::min(widest_supernode, front.end() - first)});
  }
  add_columns({eliminated, size_ - eliminated});
  if (value_count_ > most_values) return;
  for (Supernode& supernode : supernodes_) {
    const std::span<const int> clique = rows(supernode.first).subspan(supernode.width);
    supernode.below = static_cast<int>(clique.size());
    supernode.targets = add_clique(clique);
  }
}

void SparseLdl::add_columns(const Front& front) {
  for (int node = front.first; node < front.end(); ++node) {
    leaders_.push_back(front.first);
    row_starts_.push_back(static_cast<int>(rows_.size()));
    rows_.push_back(node);
    value_count_ += front.end() - node + front.below.size();
    starts_.push_back(static_cast<int>(std::min(value_count_, most_values)));
  }
  rows_.insert(rows_.end(), front.below.begin(), front.below.end());
}

int SparseLdl::add_clique(std::span<const int> nodes) {
  const auto first = static_cast<int>(targets_.size());
  int offsets = 0;
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const int leader = leaders_[nodes[index]];
    // Columns that share their list of rows also share their offsets.
    if (index == 0 || leader != leaders_[nodes[index - 1]]) {
      offsets = static_cast<int>(offsets_.size()) - index;
      const std::span<const int> all = rows(leader);
      auto at = all.begin();
      for (const int node : nodes.subspan(index)) {
        if (*at != node && *++at != node) at = std::lower_bound(at, all.end(), node);
        offsets_.push_back(static_cast<int>(at - all.begin()));
      }
    }
    targets_.push_back({starts_[nodes[index]] - (nodes[index] - leader), offsets});
  }
  return first;
}

int SparseLdl::position(int one, int other) const {
  const int column = std::min(one, other);
  const int row = std::max(one, other);
  if (leaders_[row] == leaders_[column]) return starts_[column] + row - column;
  const std::span<const int> all = rows(column);
  return starts_[column] + static_cast<int>(std::lower_bound(all.begin(), all.end(), row) - all.begin());
}

}  // namespace gridwright::staged
