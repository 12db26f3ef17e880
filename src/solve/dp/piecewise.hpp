#pragma once

#include <span>
#include <vector>

#include "core/bounds.hpp"

namespace gridwright::dp {

struct Interval {
  double lower = -infinity;
  double upper = infinity;
};

/// A straight piece of a function, with its value at `from`.
struct Piece {
  double from = 0;
  double to = 0;
  double value = 0;
  double slope = 0;

  [[nodiscard]] double at(double position) const { return value + slope * (position - from); }
  [[nodiscard]] double end_value() const { return at(to); }
};

/// A piecewise-linear function: pieces of positive length in ascending order. It may jump between two pieces, and is
/// infinite where it has none.
using Piecewise = std::vector<Piece>;
using Pieces = std::span<const Piece>;

/// Differences that count as round-off, in position and in value.
struct Resolution {
  double position = 0;
  double value = 0;
};

/// Infinite for a function without pieces.
double minimum_of(Pieces function);

/// The operations of a dynamic program on piecewise-linear functions. An instance keeps its buffers between calls, so
/// each thread needs its own.
class PiecewiseAlgebra {
 public:
  explicit PiecewiseAlgebra(Resolution resolution) : resolution_(resolution) {}

  /// function(x) = min(function(x), other(x) + offset)
  void lower_to(Piecewise& function, Pieces other, double offset = 0);
  /// function(x) += other(x)
  void add(Piecewise& function, Pieces other);
  /// The infimal convolution within `domain`: result(y) = min over u of cost(u) + function(y - u).
  void convolve(Pieces function, Pieces cost, Interval domain, Piecewise& result);
  /// Replaces runs of pieces by chords that pass at most `below` under them and `above` over them, and drops slivers.
  /// Returns the most by which the function has risen anywhere else.
  double simplify(Piecewise& function, double below, double above);

  long work = 0;  ///< The number of pieces that have been processed.

 private:
  [[nodiscard]] bool touch(const Piece& left, const Piece& right) const;
  [[nodiscard]] std::size_t end_of_convex_run(Pieces function, std::size_t first) const;
  void convolve_convex(Pieces function, Pieces cost, Interval domain, Piecewise& result);

  Resolution resolution_;
  Piecewise merged_;
  Piecewise run_;
};

/// The u at which cost(u) + function(position - u) is least, and that sum. The sum is infinite if no u is feasible to
/// within `tolerance`.
struct Minimiser {
  double argument = 0;
  double value = infinity;
};
Minimiser minimise_sum(Pieces function, Pieces cost, double position, double tolerance);

}  // namespace gridwright::dp
