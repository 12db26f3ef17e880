#pragma once

#include <array>

#include "solve/ipm/factor/sparse_ldl.hpp"
#include "solve/ipm/lanes.hpp"

/// The numeric part of the right-looking supernodal factorisation, and its substitutions. In a factored column, the
/// diagonal holds the inverse of the pivot. The kernels are inline so that run_with_avx2 can compile its own copy.
namespace gridwright::staged {

/// A supernode's values. Its rows are counted from its first column.
template <class Value>
class Panel {
 public:
  /// A panel this wide of four lanes still fits a core's second-level cache, and its products are bound by arithmetic.
  static constexpr int widest = 32;

  /// `pivots` holds the diagonal of the matrix as it was assembled, and `eliminate` replaces that by the pivots.
  Panel(const SparseLdl& ldl, const SparseLdl::Supernode& supernode, Value* values, Value* pivots)
      : values_(values),
        top_(values + ldl.diagonal(supernode.first)),
        pivots_(pivots + supernode.first),
        targets_(ldl.targets(supernode.targets)),
        offsets_(ldl.offsets()),
        first_(supernode.first),
        width_(supernode.width),
        height_(supernode.width + supernode.below) {}

  /// L(i, j) = (A(i, j) - sum over k < j of L(i, k) D(k) L(j, k)) / D(j). Each pivot is forced to have its sign.
  void eliminate(PositiveNodes positive) const {
    Value* column = top_;
    for (int index = 0; index < width_; column += height_ - ++index) {
      if (index > 0) {
        subtract_products<1>(index, index, [&](int row, int /*other*/) -> Value& { return column[row]; });
      }
      pivots_[index] = safe_pivot(column[index], pivots_[index], positive.contains(first_ + index));
      const Value inverse = 1.0 / pivots_[index];
      column[index] = inverse;
      for (int row = index + 1; row < height_; ++row) column[row] = column[row] * inverse;
    }
  }

  /// A(i, j) -= sum over the panel's columns k of L(i, k) D(k) L(j, k), for the rows i >= j below the panel.
  void update_later_columns() const {
    if (width_ == 1) {
      const Value pivot = pivots_[0];
      for (int other = 1; other < height_; ++other) {
        const Value multiple = top_[other] * pivot;
        const SparseLdl::Target target = targets_[other - 1];
        for (int row = other; row < height_; ++row)
          values_[target.base + offsets_[target.offsets + row - 1]] -= multiple * top_[row];
      }
      return;
    }
    int first = width_;
    for (; first + tile_columns <= height_; first += tile_columns) update_columns<tile_columns>(first);
    for (; first < height_; ++first) update_columns<1>(first);
  }

  /// Below 1e-15 of the diagonal a pivot is only round-off, so it is kept at least that large.
  static Value safe_pivot(const Value& pivot, const Value& diagonal, bool is_positive) {
    return diagonal * 1e-15 + (is_positive ? magnitude(pivot) : -magnitude(pivot));
  }

 private:
  // A tile's 12 sums and 4 operands fill the 16 registers of AVX2.
  static constexpr int tile_rows = 4;
  static constexpr int tile_columns = 3;

  template <int Columns>
  void update_columns(int first) const {
    std::array<SparseLdl::Target, Columns> targets;
    for (int other = 0; other < Columns; ++other) targets[other] = targets_[first + other - width_];
    subtract_products<Columns>(first, width_, [&](int row, int other) -> Value& {
      return values_[targets[other].base + offsets_[targets[other].offsets + row - width_]];
    });
  }

  /// entry(i, j - first) -= sum over k < depth of L(i, k) D(k) L(j, k), for `Columns` rows j from `first`, and i >= j.
  template <int Columns, class Entry>
  void subtract_products(int first, int depth, Entry entry) const {
    std::array<Uninitialised<Value>, widest * Columns> multiples;
    const Value* column = top_ + first;
    for (int index = 0; index < depth; column += height_ - ++index) {
      for (int other = 0; other < Columns; ++other)
        multiples[index * Columns + other].value = column[other] * pivots_[index];
    }
    int row = first;
    for (; row + tile_rows <= height_; row += tile_rows)
      subtract_tile<tile_rows, Columns>(row, first, depth, multiples.data(), entry);
    for (; row < height_; ++row) subtract_tile<1, Columns>(row, first, depth, multiples.data(), entry);
  }

  template <int Rows, int Columns, class Entry>
  void subtract_tile(int top, int first, int depth, const Uninitialised<Value>* multiples, Entry entry) const {
    std::array<Value, Rows * Columns> sums{};
    const Value* column = top_ + top;
    for (int index = 0; index < depth; column += height_ - ++index, multiples += Columns) {
#pragma GCC unroll 12
      for (int at = 0; at < Rows * Columns; ++at) sums[at] += column[at / Columns] * multiples[at % Columns].value;
    }
#pragma GCC unroll 12
    for (int at = 0; at < Rows * Columns; ++at) {
      const int row = at / Columns;
      const int other = at % Columns;
      if (row >= other || top + row >= first + other) entry(top + row, other) -= sums[at];
    }
  }

  Value* values_;
  Value* top_;
  Value* pivots_;
  const SparseLdl::Target* targets_;
  const int* offsets_;
  int first_;
  int width_;
  int height_;
};

/// x = D^-1 L^-1 x on the eliminated nodes; the tail is left as the right side of the Schur complement.
template <class Value>
void substitute_forward(const SparseLdl& ldl, const Value* values, Value* x) {
  for (int node = 0, end = ldl.eliminated(); node < end; ++node) {
    const std::span<const int> rows = ldl.rows(node);
    const Value value = x[node];
    x[node] = value * values[0];
    for (std::size_t at = 1; at < rows.size(); ++at) x[rows[at]] -= values[at] * value;
    values += rows.size();
  }
}

/// x = L'^-1 x, with the tail already solved.
template <class Value>
void substitute_backward(const SparseLdl& ldl, const Value* values, Value* x) {
  values += ldl.diagonal(ldl.eliminated());
  for (int node = ldl.eliminated() - 1; node >= 0; --node) {
    const std::span<const int> rows = ldl.rows(node);
    values -= rows.size();
    const auto term = [&](std::size_t at) { return values[at] * x[rows[at]]; };
    Value value = x[node];
    std::size_t at = rows.size() - 1;
    // Four terms at a time keep the additions from waiting for each other.
    for (; at > 4; at -= 4) value -= (term(at) + term(at - 1)) + (term(at - 2) + term(at - 3));
    for (; at > 0; --at) value -= term(at);
    x[node] = value;
  }
}

}  // namespace gridwright::staged
