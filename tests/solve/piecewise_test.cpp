#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/random.hpp"
#include "solve/dp/parametric_lp.hpp"
#include "solve/dp/piecewise.hpp"

namespace gridwright::dp {
namespace {

constexpr Resolution fine{1e-9, 1e-12};

/// Its pieces end on whole numbers. It has kinks both ways, jumps and gaps.
Piecewise random_function(Random& random, double from) {
  Piecewise function;
  double value = 0;
  for (int count = 1 + static_cast<int>(8 * random.uniform()); count > 0; --count) {
    if (random.uniform() < 0.15) from += 1;
    if (random.uniform() < 0.3) value += 4 * random.uniform() - 2;
    function.push_back({from, from + 1 + std::floor(3 * random.uniform()), value, 4 * random.uniform() - 2});
    from = function.back().to;
    value = function.back().end_value();
  }
  return function;
}

double value_at(Pieces function, double position) {
  double least = infinity;
  for (const Piece& piece : function) {
    if (position >= piece.from && position <= piece.to) least = std::min(least, piece.at(position));
  }
  return least;
}

void expect_value(double found, double wanted) {
  std::isinf(wanted) ? [&] { EXPECT_EQ(found, wanted); }() : [&] { EXPECT_NEAR(found, wanted, 1e-9); }();
}

TEST(Piecewise, EnvelopeSumAndConvolutionAgreeWithEnumeration) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Piecewise one = random_function(random, 0);
    const Piecewise other = random_function(random, -4);
    PiecewiseAlgebra algebra(fine);
    Piecewise lower = one;
    Piecewise sum = one;
    Piecewise convolved;
    algebra.lower_to(lower, other, 0.5);
    algebra.add(sum, other);
    algebra.convolve(one, other, {-2, 20}, convolved);
    for (int whole = -2; whole < 20; ++whole) {
      const double position = whole + 0.25;
      expect_value(value_at(lower, position), std::min(value_at(one, position), value_at(other, position) + 0.5));
      expect_value(value_at(sum, position), value_at(one, position) + value_at(other, position));
      // The sum is least where one of the two has an end, and those are multiples of a quarter.
      double least = infinity;
      for (int quarters = -16; quarters < 140; ++quarters)
        least = std::min(least, value_at(other, quarters / 4.0) + value_at(one, position - quarters / 4.0));
      expect_value(value_at(convolved, position), least);
      expect_value(minimise_sum(one, other, position, 0).value, least);
    }
  }
}

TEST(Piecewise, SimplifyingStaysWithinItsErrorsAndReportsTheRise) {
  std::size_t removed = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Piecewise original = random_function(random, 0);
    Piecewise simple = original;
    const double rise = PiecewiseAlgebra(fine).simplify(simple, 1.5, 0.4);
    removed += original.size() - simple.size();
    EXPECT_LE(rise, 0.4 + 1e-12);
    for (const Piece& piece : original) {
      for (const double position : {piece.from + 1e-6, piece.to - 1e-6}) {
        EXPECT_LE(value_at(simple, position), piece.at(position) + rise + 1e-9);
        EXPECT_GE(value_at(simple, position), piece.at(position) - 1.5 - 1e-9);
      }
    }
  }
  EXPECT_GT(removed, 100U);
}

TEST(ParametricLp, TracesAMeritOrder) {
  // A load of 10 is met by the parameter, by up to 4 at a cost of 1, and by up to 5 at a cost of 3.
  ParametricLp lp({10, 1});
  lp.add_column({-20, 20}, 0);
  lp.add_column({0, 4}, 1);
  lp.add_column({0, 5}, 3);
  lp.add_row({10, 10}, std::vector<Entry>{{0, 1}, {1, 1}, {2, 1}});
  ASSERT_TRUE(lp.minimise());
  Piecewise cost;
  std::vector<ColumnSet> supports;
  lp.trace(cost, supports);
  EXPECT_TRUE(lp.is_exact());
  expect_value(value_at(cost, 0.9), infinity);
  expect_value(value_at(cost, 1), 4 + 15);
  expect_value(value_at(cost, 6), 4);
  expect_value(value_at(cost, 10), 0);
  expect_value(value_at(cost, 10.1), infinity);
}

TEST(ParametricLp, IsNotExactIfItsCostFallsWithoutEnd) {
  ParametricLp lp({10, 1});
  lp.add_column({0, 0}, 0);
  lp.add_column({0, infinity}, 1);
  lp.add_column({0, infinity}, -2);
  lp.add_row({3, 3}, std::vector<Entry>{{1, 1}, {2, -1}});
  ASSERT_TRUE(lp.minimise());
  EXPECT_FALSE(lp.is_exact());
}

}  // namespace
}  // namespace gridwright::dp
