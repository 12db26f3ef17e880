#include "solve/ipm/sparse_ldl.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <span>
#include <utility>

namespace gridwright::staged {

std::vector<int> fill_reducing_order(const Graph& graph, int count) {
  if (count == 0) return {};
  std::vector<Eigen::Triplet<float>> entries;
  for (int node = 0; node < count; ++node) {
    entries.emplace_back(node, node, 1.0F);
    for (const int other : graph[node]) {
      if (other < count) entries.emplace_back(node, other, 1.0F);
    }
  }
  Eigen::SparseMatrix<float> matrix(count, count);
  matrix.setFromTriplets(entries.begin(), entries.end());
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Eigen::AMDOrdering<int>()(matrix, order);
  std::vector<int> places(count);
  for (int place = 0; place < count; ++place) places[order.indices()[place]] = place;
  return places;
}

SparseLdl::SparseLdl(const Graph& graph, int eliminated)
    : size_(static_cast<int>(graph.size())), eliminated_(eliminated) {
  Graph below(eliminated);
  for (int node = 0; node < size_; ++node) {
    for (const int other : graph[node]) {
      if (std::min(node, other) < eliminated) below[std::min(node, other)].push_back(std::max(node, other));
    }
  }
  std::vector<std::vector<Use>> uses(eliminated);
  for (int node = 0; node < eliminated; ++node) {
    std::vector<int> column = std::move(below[node]);
    column.push_back(node);
    std::sort(column.begin(), column.end());
    column.erase(std::unique(column.begin(), column.end()), column.end());
    // Eliminating a node makes its neighbours a clique. Its parent in the elimination tree inherits the others.
    if (column.size() > 1 && column[1] < eliminated)
      below[column[1]].insert(below[column[1]].end(), column.begin() + 2, column.end());
    const auto inner = static_cast<int>(std::lower_bound(column.begin(), column.end(), eliminated) - column.begin());
    for (int index = 1; index < inner; ++index) uses[column[index]].push_back({node, starts_.back() + index});
    tail_starts_.push_back(starts_.back() + inner);
    rows_.insert(rows_.end(), column.begin(), column.end());
    starts_.push_back(static_cast<int>(rows_.size()));
    uses_.insert(uses_.end(), uses[node].begin(), uses[node].end());
    use_starts_.push_back(static_cast<int>(uses_.size()));
    uses[node] = {};
  }
  find_supernodes();
}

void SparseLdl::find_supernodes() {
  const auto rest = [&](int column, int from) { return std::span(rows_).subspan(from, starts_[column + 1] - from); };
  const auto same = [](std::span<const int> one, std::span<const int> other) {
    return std::equal(one.begin(), one.end(), other.begin(), other.end());
  };
  for (int node = 0; node < eliminated_; ++node) {
    // Each pattern is a subset of the node's own, so two of equal length are nearly always equal.
    const auto first = uses_.begin() + use_starts_[node];
    const auto end = uses_.begin() + use_starts_[node + 1];
    const auto pattern = [&](const Use& use) { return rest(use.column, use.position); };
    std::stable_sort(first, end,
                     [&](const Use& one, const Use& other) { return pattern(one).size() < pattern(other).size(); });
    for (auto use = first; end - use >= supernode; use += use->width) {
      if (std::all_of(use + 1, use + supernode, [&](const Use& next) { return same(pattern(*use), pattern(next)); }))
        use->width = supernode;
    }
  }
  tail_widths_.assign(eliminated_, 1);
  for (int node = 0, run = 0; node < eliminated_; ++node) {
    run = run > 0 && same(rest(node, tail_starts_[node]), rest(node - 1, tail_starts_[node - 1])) ? run + 1 : 1;
    if (run < supernode) continue;
    std::fill_n(tail_widths_.begin() + node - supernode + 1, supernode - 1, 0);
    tail_widths_[node] = std::exchange(run, 0);
  }
}

int SparseLdl::position(int one, int other) const {
  const int column = std::min(one, other);
  const int row = std::max(one, other);
  if (column >= eliminated_) return static_cast<int>(tail_row(row)) + column - eliminated_;
  return static_cast<int>(std::lower_bound(rows_.begin() + starts_[column], rows_.begin() + starts_[column + 1], row) -
                          rows_.begin());
}

}  // namespace gridwright::staged
