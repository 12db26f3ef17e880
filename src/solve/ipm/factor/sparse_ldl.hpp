#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/ipm/factor/fronts.hpp"

namespace gridwright::staged {

/// The nodes of a quasi-definite matrix whose pivots are positive. All others are negative.
struct PositiveNodes {
  int first = 0;
  int end = 0;

  [[nodiscard]] bool contains(int node) const { return node >= first && node < end; }
};

/// The symbolic factorisation L D L' of the leading nodes of a symmetric matrix, without pivoting. The remaining nodes
/// form a dense tail, which receives the Schur complement. The caller holds the numbers, so one object serves every
/// matrix with this pattern. They are stored column by column, each from its diagonal down.
class SparseLdl {
 public:
  /// Consecutive columns with the same pattern below their diagonal block.
  struct Supernode {
    int first = 0;
    int width = 0;
    int below = 0;    ///< The number of its rows below the diagonal block.
    int targets = 0;  ///< Where those rows begin in the list of targets.
  };
  /// Where a clique of ascending nodes lies in the matrix. With `target` that of its j-th node, the entry of its i-th
  /// and j-th node, for i >= j, has the index `target.base + offsets[target.offsets + i]`.
  struct Target {
    int base = 0;
    int offsets = 0;
  };

  SparseLdl() = default;
  /// A clique need only be given as the edges from its first node. If the factor has more than `most_values` values,
  /// only `value_count` may be called.
  SparseLdl(const Graph& graph, int eliminated, int widest_supernode);

  /// Indices are of the type int.
  static constexpr std::size_t most_values = 2'000'000'000;

  [[nodiscard]] int eliminated() const { return eliminated_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::size_t value_count() const { return value_count_; }
  /// The index of a matrix entry in the vector of values.
  [[nodiscard]] int position(int one, int other) const;
  [[nodiscard]] int diagonal(int node) const { return starts_[node]; }
  /// The rows of a column, from its diagonal down.
  [[nodiscard]] std::span<const int> rows(int node) const {
    return {rows_.data() + row_starts_[node], static_cast<std::size_t>(starts_[node + 1] - starts_[node])};
  }

  [[nodiscard]] const std::vector<Supernode>& supernodes() const { return supernodes_; }
  /// Makes the targets of a clique of ascending nodes, and returns the index of the first.
  int add_clique(std::span<const int> nodes);
  [[nodiscard]] const Target* targets(int first) const { return targets_.data() + first; }
  [[nodiscard]] const int* offsets() const { return offsets_.data(); }

  /// For serialising.
  template <class Self, class Visit>
  static void each_member(Self& self, Visit& visit) {
    visit(self.size_, self.eliminated_, self.value_count_, self.starts_, self.row_starts_, self.rows_, self.leaders_,
          self.supernodes_, self.targets_, self.offsets_);
  }

 private:
  void add_columns(const Front& front);

  int size_ = 0;
  int eliminated_ = 0;
  std::size_t value_count_ = 0;
  std::vector<int> starts_{0};   ///< Where each column begins in the values.
  std::vector<int> row_starts_;  ///< Where each column begins in `rows_`.
  std::vector<int> rows_;
  std::vector<int> leaders_;  ///< For each column, the first of its front.
  std::vector<Supernode> supernodes_;
  std::vector<Target> targets_;
  std::vector<int> offsets_;
};

}  // namespace gridwright::staged
