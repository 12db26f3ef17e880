#include "solve/ipm/factor/border_factor.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "core/threads.hpp"
#include "solve/ipm/factor/dense.hpp"
#include "solve/ipm/factor/ldl_kernels.hpp"

namespace gridwright::staged {
namespace {

/// One supernode at a time, copied into a dense matrix.
class DenseFront {
 public:
  DenseFront(const SparseLdl& ldl, std::vector<double>& values, std::vector<double>& pivots, PositiveNodes positive,
             bool avx2)
      : ldl_(ldl), values_(values), pivots_(pivots), positive_(positive), avx2_(avx2) {}

  void factor(const SparseLdl::Supernode& supernode) {
    supernode_ = supernode;
    height_ = supernode.width + supernode.below;
    factor_.resize(static_cast<std::size_t>(height_) * supernode.width);
    scaled_.resize(factor_.size());
    for (int first = 0; first < supernode.width; first += block_width)
      eliminate(first, std::min(first + block_width, supernode.width));
    // The blocks are dealt out in turn, since each is shorter than the last. Each writes to columns of its own.
    const int parts = static_cast<double>(supernode.below) * supernode.below * supernode.width < 1e6 ? 1 : part_count;
    parallel_for(parts, [&](int part) {
      const FlushToZero flush;
      std::vector<double> product;
      const int turn = parts == 1 ? 0 : turns[part];
      for (int first = turn * update_width; first < supernode.below; first += parts * update_width)
        update_later_columns(first, std::min(first + update_width, supernode.below), product);
    });
  }

 private:
  static constexpr int block_width = 12;
  static constexpr int update_width = 24;
  static constexpr int part_count = 8;
  static constexpr std::array<int, part_count> turns{0, 7, 3, 4, 1, 6, 2, 5};

  /// A column of the supernode in the matrix, indexed by the rows of the whole front.
  [[nodiscard]] double* column(int index) const {
    return values_.data() + ldl_.diagonal(supernode_.first + index) - index;
  }

  /// L(first:, :depth) D L(first:end, :depth)'
  void multiply(int first, int end, int depth, std::vector<double>& product) const {
    const int rows = height_ - first;
    product.resize(static_cast<std::size_t>(rows) * (end - first));
    if (avx2_)
      return multiply_transposed(&factor_[first], &scaled_[first], rows, end - first, depth, height_, product.data());
    std::fill(product.begin(), product.end(), 0);
    for (int other = first; other < end; ++other) {
      for (int index = 0; index < depth; ++index)
        add_multiple(scaled_[index * height_ + other], &factor_[index * height_ + first], rows,
                     &product[(other - first) * rows]);
    }
  }

  static void add_multiple(double multiple, const double* from, int count, double* to) {
#pragma omp simd
    for (int at = 0; at < count; ++at) to[at] += multiple * from[at];
  }

  /// L(i, j) D(j) = A(i, j) - sum over k < j of L(i, k) D(k) L(j, k), for the columns j from `first` to before `end`.
  void eliminate(int first, int end) {
    if (first > 0) multiply(first, end, first, product_);
    const auto kernel = [&] {
      for (int index = first; index < end; ++index) {
        double* const own = column(index);
        const int count = height_ - index;
        if (first > 0) add_multiple(-1, &product_[(index - first) * (height_ - first + 1)], count, own + index);
        for (int before = first; before < index; ++before)
          add_multiple(-scaled_[before * height_ + index], &factor_[before * height_ + index], count, own + index);
        const int node = supernode_.first + index;
        const double inverse = 1 / Panel<double>::safe_pivot(own[index], pivots_[node], positive_.contains(node));
        own[index] = inverse;
        double* const scaled = &scaled_[index * height_];
        double* const factor = &factor_[index * height_];
#pragma omp simd
        for (int row = index + 1; row < height_; ++row) {
          scaled[row] = own[row];
          factor[row] = own[row] *= inverse;
        }
      }
    };
    run_kernel(avx2_, kernel);
  }

  /// A(i, j) -= sum over k of L(i, k) D(k) L(j, k), for the rows j below the supernode from `first` to before `end`.
  void update_later_columns(int first, int end, std::vector<double>& product) const {
    multiply(supernode_.width + first, supernode_.width + end, supernode_.width, product);
    const int below = supernode_.below;
    const int* const offsets = ldl_.offsets();
    for (int other = first; other < end; ++other) {
      const SparseLdl::Target target = ldl_.targets(supernode_.targets)[other];
      const double* sum = &product[(other - first) * (below - first + 1)];
      for (int row = other; row < below; ++row) values_[target.base + offsets[target.offsets + row]] -= *sum++;
    }
  }

  const SparseLdl& ldl_;
  std::vector<double>& values_;
  std::vector<double>& pivots_;
  PositiveNodes positive_;
  bool avx2_;
  SparseLdl::Supernode supernode_;
  int height_ = 0;
  std::vector<double> factor_;  ///< L, by columns.
  std::vector<double> scaled_;  ///< L D, likewise.
  std::vector<double> product_;
};

}  // namespace

void factor_border(const SparseLdl& ldl, std::vector<double>& values, PositiveNodes positive, bool avx2) {
  const FlushToZero flush;
  std::vector<double> pivots(ldl.size());
  for (int node = 0; node < ldl.size(); ++node) pivots[node] = values[ldl.diagonal(node)];
  DenseFront front(ldl, values, pivots, positive, avx2);
  for (const SparseLdl::Supernode& supernode : ldl.supernodes()) {
    if (supernode.width > Panel<double>::widest || supernode.width * supernode.below >= 200) {
      front.factor(supernode);
    } else {
      const Panel panel(ldl, supernode, values.data(), pivots.data());
      panel.eliminate(positive);
      panel.update_later_columns();
    }
  }
}

}  // namespace gridwright::staged
