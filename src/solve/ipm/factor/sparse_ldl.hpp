#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solve/ipm/lanes.hpp"

namespace gridwright::staged {

/// The pattern of a symmetric matrix, as adjacency lists. An edge may be listed in either direction, and more than
/// once.
using Graph = std::vector<std::vector<int>>;

/// For each of the first `count` nodes, its position in an approximate minimum degree (AMD) ordering.
std::vector<int> fill_reducing_order(const Graph& graph, int count);

/// The symbolic factorisation L D L' of the leading nodes of a symmetric matrix, without pivoting. The remaining nodes
/// form a dense tail, which receives the Schur complement. The caller holds the numbers, so one object serves every
/// matrix with this pattern.
class SparseLdl {
 public:
  SparseLdl() = default;
  SparseLdl(const Graph& graph, int eliminated);

  [[nodiscard]] int eliminated() const { return eliminated_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::size_t value_count() const { return rows_.size() + tail_size() * (tail_size() + 1) / 2; }
  /// The index of a matrix entry in the vector of values.
  [[nodiscard]] int position(int one, int other) const;

  /// Factors `values` in place. The pivots of the first `positive` nodes are forced to be positive, and the others
  /// negative.
  template <class Value>
  void factor(std::vector<Value>& values, std::vector<Value>& pivots, std::vector<Value>& work, int positive) const {
    for (int node = 0; node < eliminated_; ++node) {
      const int begin = starts_[node];
      const int end = starts_[node + 1];
      const Value diagonal = values[begin];
      for (int at = begin; at < end; ++at) work[rows_[at]] = values[at];
      for (int use = use_starts_[node]; use < use_starts_[node + 1]; use += uses_[use].width) {
        if (uses_[use].width == 1) {
          subtract<1>(values, pivots, use, work);
        } else {
          subtract<supernode>(values, pivots, use, work);
        }
      }
      // Below this share of the diagonal a pivot is only round-off, so it is kept at least this large.
      const Value round_off = diagonal * 1e-15;
      pivots[node] = round_off + (node < positive ? magnitude(work[node]) : -magnitude(work[node]));
      const Value inverse = 1.0 / pivots[node];
      values[begin] = inverse;
      for (int at = begin + 1; at < end; ++at) values[at] = work[rows_[at]] * inverse;
      if (tail_widths_[node] == 1) update_tail<1>(values, pivots, node);
      if (tail_widths_[node] == supernode) update_tail<supernode>(values, pivots, node);
    }
  }

  /// x = D^-1 L^-1 x on the eliminated nodes; the tail is left as the right side of the Schur complement.
  template <class Value>
  void forward(const std::vector<Value>& values, std::vector<Value>& x) const {
    for (int node = 0; node < eliminated_; ++node) {
      const Value value = x[node];
      for (int at = starts_[node] + 1, end = starts_[node + 1]; at < end; ++at) x[rows_[at]] -= values[at] * value;
      x[node] = value * values[starts_[node]];
    }
  }

  /// x = L'^-1 x, with the tail already solved.
  template <class Value>
  void backward(const std::vector<Value>& values, std::vector<Value>& x) const {
    for (int node = eliminated_ - 1; node >= 0; --node) {
      Value value = x[node];
      for (int at = starts_[node + 1] - 1, begin = starts_[node]; at > begin; --at) value -= values[at] * x[rows_[at]];
      x[node] = value;
    }
  }

  /// For serialising.
  template <class Self, class Visit>
  static void each_member(Self& self, Visit& visit) {
    visit(self.size_, self.eliminated_, self.starts_, self.tail_starts_, self.tail_widths_, self.rows_,
          self.use_starts_, self.uses_);
  }

 private:
  /// An entry of L in some node's row: its column, and its index in the values.
  struct Use {
    int column;
    int position;
    int width = 1;  ///< The number of uses, starting with this one, whose columns have the same pattern below this row.
  };

  /// Columns with the same pattern are applied this many at a time, which saves most loads and stores.
  static constexpr int supernode = 4;

  /// work -= L(:, j) D(j) L(node, j) for the columns j of the `Width` uses that start at `use`.
  template <int Width, class Value>
  void subtract(const std::vector<Value>& values, const std::vector<Value>& pivots, int use,
                std::vector<Value>& work) const {
    std::array<const Value*, Width> columns{};
    std::array<Value, Width> multiples{};
    for (int index = 0; index < Width; ++index) {
      columns[index] = values.data() + uses_[use + index].position;
      multiples[index] = *columns[index] * pivots[uses_[use + index].column];
    }
    const int* rows = rows_.data() + uses_[use].position;
    Value* const sums = work.data();
    for (int at = 0, count = starts_[uses_[use].column + 1] - uses_[use].position; at < count; ++at)
      sums[rows[at]] -= dot<Width>(multiples, columns, at);
  }

  /// tail -= L(:, j) D(j) L(:, j)' for the `Width` columns j that end at `last`.
  template <int Width, class Value>
  void update_tail(std::vector<Value>& values, const std::vector<Value>& pivots, int last) const {
    std::array<const Value*, Width> columns{};
    for (int index = 0; index < Width; ++index) columns[index] = values.data() + tail_starts_[last - index];
    const int* rows = rows_.data() + tail_starts_[last];
    for (int at = 0, count = starts_[last + 1] - tail_starts_[last]; at < count; ++at) {
      std::array<Value, Width> multiples{};
      for (int index = 0; index < Width; ++index) multiples[index] = columns[index][at] * pivots[last - index];
      Value* const row = values.data() + tail_row(rows[at]);
      for (int other = 0, first = eliminated_; other <= at; ++other)
        row[rows[other] - first] -= dot<Width>(multiples, columns, other);
    }
  }

  template <int Width, class Value>
  static Value dot(const std::array<Value, Width>& multiples, const std::array<const Value*, Width>& columns, int at) {
    if constexpr (Width == 1)
      return multiples[0] * columns[0][at];
    else
      return (multiples[0] * columns[0][at] + multiples[1] * columns[1][at]) +
             (multiples[2] * columns[2][at] + multiples[3] * columns[3][at]);
  }

  void find_supernodes();

  [[nodiscard]] std::size_t tail_size() const { return size_ - eliminated_; }
  [[nodiscard]] std::size_t tail_row(int node) const {
    const std::size_t row = node - eliminated_;
    return rows_.size() + row * (row + 1) / 2;
  }

  int size_ = 0;
  int eliminated_ = 0;
  std::vector<int> starts_{0};  ///< Where each column begins in `rows_`. Its diagonal comes first.
  std::vector<int> tail_starts_;
  /// How many columns update the tail after each column is factored: 0, 1 or `supernode`.
  std::vector<int> tail_widths_;
  std::vector<int> rows_;
  std::vector<int> use_starts_{0};
  std::vector<Use> uses_;
};

}  // namespace gridwright::staged
