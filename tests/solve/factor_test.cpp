#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "core/threads.hpp"
#include "solve/ipm/factor/border_factor.hpp"
#include "solve/ipm/factor/ldl_kernels.hpp"

namespace gridwright::staged {
namespace {

/// A sum of random cliques with a dominant diagonal, which is positive in the first `positive` nodes and else negative.
struct RandomMatrix {
  int size;
  Graph graph;
  std::vector<std::vector<double>> dense;

  RandomMatrix(int seed, int nodes, int largest_clique, int positive)
      : size(nodes), graph(nodes), dense(nodes, std::vector<double>(nodes)) {
    std::mt19937 random(seed);
    for (int first = 0; first < size; first += 1 + static_cast<int>(random() % largest_clique)) {
      std::vector<int> clique{first, size - 1};
      for (auto count = random() % largest_clique; count > 0; --count)
        clique.push_back(static_cast<int>((first + random() % (2 * largest_clique)) % size));
      for (const int one : clique) {
        for (const int other : clique) {
          if (one >= other || dense[one][other] != 0) continue;
          dense[one][other] = dense[other][one] = static_cast<double>(random() % 200) / 100 - 0.995;
          graph[one].push_back(other);
        }
      }
    }
    for (int node = 0; node < size; ++node) dense[node][node] = node < positive ? size : -size;
  }

  template <class Value>
  [[nodiscard]] std::vector<Value> values(const SparseLdl& ldl) const {
    std::vector<Value> all(ldl.value_count());
    for (int node = 0; node < size; ++node) {
      all[ldl.diagonal(node)] = dense[node][node];
      for (const int other : graph[node]) all[ldl.position(node, other)] = dense[node][other];
    }
    return all;
  }

  /// The right side whose solution is 0, 1, 2 and so on.
  template <class Value>
  [[nodiscard]] std::vector<Value> right_side() const {
    std::vector<Value> side(size);
    for (int row = 0; row < size; ++row) {
      for (int column = 0; column < size; ++column) side[row] += dense[row][column] * column;
    }
    return side;
  }
};

TEST(Factor, SolvesAQuasiDefiniteBorderWithAnyKernelsAndThreads) {
  for (const int largest_clique : {3, 20, 250}) {
    SCOPED_TRACE(largest_clique);
    const RandomMatrix matrix(largest_clique, 420, largest_clique, 300);
    const SparseLdl ldl(matrix.graph, matrix.size, widest_border_supernode);
    for (const bool avx2 : {false, has_avx2()}) {
      std::vector<double> values = matrix.values<double>(ldl);
      std::vector<double> on_one_thread = values;
      factor_border(ldl, values, {0, 300}, avx2);
      with_threads(1, [&] { factor_border(ldl, on_one_thread, {0, 300}, avx2); });
      EXPECT_EQ(values, on_one_thread);
      std::vector<double> x = matrix.right_side<double>();
      substitute_forward(ldl, values.data(), x.data());
      substitute_backward(ldl, values.data(), x.data());
      for (int node = 0; node < matrix.size; ++node) ASSERT_NEAR(x[node], node, 1e-9);
    }
  }
}

TEST(Factor, LeavesTheSchurComplementInTheTail) {
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const int rows = 100;
    const RandomMatrix matrix(seed, 110, 2 + 10 * seed, rows);
    const SparseLdl ldl(matrix.graph, rows, Panel<Lanes>::widest);
    std::vector<Lanes> values = matrix.values<Lanes>(ldl);
    std::vector<Lanes> pivots(rows);
    for (int node = 0; node < rows; ++node) pivots[node] = matrix.dense[node][node];
    for (const SparseLdl::Supernode& supernode : ldl.supernodes()) {
      const Panel panel(ldl, supernode, values.data(), pivots.data());
      panel.eliminate({0, rows});
      panel.update_later_columns();
    }
    // Gaussian elimination of the dense matrix.
    std::vector<std::vector<double>> rest = matrix.dense;
    for (int pivot = 0; pivot < rows; ++pivot) {
      for (int row = pivot + 1; row < matrix.size; ++row) {
        for (int column = pivot + 1; column < matrix.size; ++column)
          rest[row][column] -= rest[row][pivot] * rest[pivot][column] / rest[pivot][pivot];
      }
    }
    for (int row = rows; row < matrix.size; ++row) {
      for (int column = rows; column <= row; ++column)
        ASSERT_NEAR(values[ldl.position(row, column)][seed % lane_count], rest[row][column], 1e-11);
    }
  }
}

TEST(Ordering, EliminatesAChainFromItsFreeEnd) {
  // Node 0 touches three nodes of the tail. From the other end there is no fill, and from this end they fill each
  // column.
  constexpr int count = 30;
  Graph chain(count + 3);
  for (int node = 1; node < count; ++node) chain[node] = {node - 1};
  chain[0] = {count, count + 1, count + 2};
  std::vector<int> wanted(count);
  std::iota(wanted.rbegin(), wanted.rend(), 0);
  EXPECT_EQ(fill_reducing_order(chain, count), wanted);
}

}  // namespace
}  // namespace gridwright::staged
