#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solve/ipm/packed_form.hpp"
#include "solve/ipm/pairs.hpp"

namespace gridwright::staged {

/// Added to the Newton system's diagonal, so that it can be factored in any order. It shortens steps, but does not move
/// the optimum.
struct Regularisation {
  double primal = 0;
  double dual = 0;
};

/// The Newton system of four segments. With s the border's variables, a segment has
///     A x + G s = b,   x + t = u + B s,   A'y + z - w = c.
/// With p = z / x, q = w / t and theta = 1 / (p + q), eliminating dx, dt, dz and dw leaves
///     [ A theta A'            G + A theta q B ] [dy]
///     [ (G + A theta q B)'    -B' p q theta B ] [ds].
/// The kernels are inline so that run_with_avx2 can compile its own copy.
class Pack {
 public:
  Pack(const Pattern& pattern, PackData data)
      : pairs(pattern.columns() + pattern.boxed, pattern.ldl.size()),
        residual(pattern.ldl.size()),
        matrix(pattern.ldl.value_count()),
        pattern_(pattern),
        data_(std::move(data)),
        pair_residual_(pairs.size()),
        theta_(pattern.columns()),
        theta_q_(pattern.boxed),
        pivots_(pattern.rows()) {}

  Pairs<Lanes> pairs;
  std::vector<Lanes> residual;  ///< For each equation. The slots hold this pack's share of the border's.
  std::vector<Lanes> matrix;

  [[nodiscard]] const PackData& data() const { return data_; }

  /// Computes the residuals. The point's slots must hold the border's values.
  Residuals measure() {
    const std::vector<Lanes>& nodes = pairs.point.nodes;
    const int columns = pattern_.columns();
    Lanes primal, dual, complementarity, objective, dual_objective;
    std::fill(std::copy(data_.right_sides.begin(), data_.right_sides.end(), residual.begin()), residual.end(), Lanes());
    for (int index = 0; index < std::ssize(pattern_.links); ++index) {
      const auto [row, slot] = pattern_.links[index];
      residual[row] -= data_.links[index] * nodes[slot];
      residual[slot] -= data_.links[index] * nodes[row];
    }
    for (int column = 0; column < columns; ++column) {
      const Lanes x = pairs.point.primal[column];
      Lanes reduced = data_.costs[column] - pairs.point.dual[column];
      each_entry(column, [&](int node, const Lanes& value) {
        reduced -= value * nodes[node];
        residual[node] -= value * x;
      });
      if (column < pattern_.boxed) {
        const Lanes t = pairs.point.primal[columns + column];
        const Lanes w = pairs.point.dual[columns + column];
        Lanes bound_residual = data_.uppers[column] - x - t;
        each_slope(column, [&](int node, const Lanes& slope) {
          bound_residual += slope * nodes[node];
          residual[node] -= slope * w;
        });
        pair_residual_[columns + column] = bound_residual;
        primal = larger(primal, magnitude(bound_residual) / (1.0 + x + t));
        reduced += w;
        complementarity += t * w;
        dual_objective -= data_.uppers[column] * w;
      }
      pair_residual_[column] = reduced;
      dual = larger(dual, magnitude(reduced) / (1.0 + pairs.point.dual[column]));
      complementarity += x * pairs.point.dual[column];
      objective += data_.costs[column] * x;
    }
    for (int row = 0; row < pattern_.rows(); ++row) {
      primal = larger(primal, magnitude(residual[row]));
      dual_objective += data_.right_sides[row] * nodes[row];
    }
    return {largest_of(primal), largest_of(dual), sum_of(complementarity), sum_of(objective), sum_of(dual_objective)};
  }

  /// Leaves this pack's Schur complement in the tail of `matrix`.
  void factor(const Regularisation& regularisation) {
    assemble(regularisation);
    pattern_.ldl.factor(matrix, pivots_, pairs.trial.nodes, pattern_.rows());
  }

  /// Forward substitution. It leaves this pack's share of the border's right side in the trial's slots.
  void begin_solve(const CentringTarget& target) {
    pairs.set_target(target, [](int /*pair*/) { return 1.0; });
    const Vectors<Lanes>& point = pairs.point;
    Vectors<Lanes>& trial = pairs.trial;
    const int columns = pattern_.columns();
    // The border has gathered the slots' residuals already.
    std::fill(std::copy_n(residual.begin(), pattern_.rows(), trial.nodes.begin()), trial.nodes.end(), Lanes());
    // With r_x and r_t the wanted changes of x z and t w: h = (r_t - w r_u) / t and g = r_c - r_x / x + h.
    for (int column = 0; column < columns; ++column) {
      Lanes g = pair_residual_[column] - trial.dual[column] / point.primal[column];
      if (column < pattern_.boxed) {
        const int upper = columns + column;
        const Lanes h = (trial.dual[upper] - point.dual[upper] * pair_residual_[upper]) / point.primal[upper];
        const Lanes pull = h - theta_q_[column] * (g + h);
        each_slope(column, [&](int node, const Lanes& slope) { trial.nodes[node] -= slope * pull; });
        g += h;
      }
      const Lanes theta_g = theta_[column] * g;
      trial.primal[column] = theta_g;
      each_entry(column, [&](int node, const Lanes& value) { trial.nodes[node] += value * theta_g; });
    }
    pattern_.ldl.forward(matrix, trial.nodes);
  }

  /// Back substitution. The trial's slots must hold the border's solution.
  RatioTest finish_solve() {
    Vectors<Lanes>& trial = pairs.trial;
    const int columns = pattern_.columns();
    pattern_.ldl.backward(matrix, trial.nodes);
    // dx = theta (A'dy + q B ds - g) and dt = r_u + B ds - dx.
    for (int column = 0; column < columns; ++column) {
      Lanes price;
      each_entry(column, [&](int node, const Lanes& value) { price += value * trial.nodes[node]; });
      Lanes dx = theta_[column] * price - trial.primal[column];
      if (column < pattern_.boxed) {
        Lanes bound_shift;
        each_slope(column, [&](int node, const Lanes& slope) { bound_shift += slope * trial.nodes[node]; });
        dx += theta_q_[column] * bound_shift;
        trial.primal[columns + column] = pair_residual_[columns + column] + bound_shift - dx;
      }
      trial.primal[column] = dx;
    }
    return pairs.complete_trial();
  }

 private:
  template <class Visit>
  void each_entry(int column, Visit visit) const {
    for (int at = pattern_.entry_starts[column], end = pattern_.entry_starts[column + 1]; at < end; ++at)
      visit(pattern_.entry_nodes[at], data_.entries[at]);
  }

  template <class Visit>
  void each_slope(int column, Visit visit) const {
    for (int at = pattern_.slope_starts[column], end = pattern_.slope_starts[column + 1]; at < end; ++at)
      visit(pattern_.slope_nodes[at], data_.slopes[at]);
  }

  void assemble(const Regularisation& regularisation) {
    const Vectors<Lanes>& point = pairs.point;
    const int columns = pattern_.columns();
    const int* target = pattern_.targets.data();
    std::fill(matrix.begin(), matrix.end(), Lanes());
    for (int row = 0; row < pattern_.rows(); ++row) matrix[*target++] = regularisation.dual;
    for (const Lanes& link : data_.links) matrix[*target++] = link;
    for (int column = 0; column < columns; ++column) {
      const bool boxed = column < pattern_.boxed;
      const Lanes p = point.dual[column] / point.primal[column] + regularisation.primal;
      const Lanes q = boxed ? point.dual[columns + column] / point.primal[columns + column] : Lanes();
      const Lanes theta = 1.0 / (p + q);
      theta_[column] = theta;
      for (int begin = pattern_.entry_starts[column], one = begin; one < pattern_.entry_starts[column + 1]; ++one) {
        const Lanes scaled = theta * data_.entries[one];
        for (int other = begin; other <= one; ++other) matrix[*target++] += scaled * data_.entries[other];
      }
      if (!boxed) continue;
      theta_q_[column] = theta * q;
      each_slope(column, [&](int /*slot*/, const Lanes& slope) {
        const Lanes coupling = theta * q * slope;
        matrix[*target++] -= coupling * p * slope;
        each_entry(column, [&](int /*node*/, const Lanes& value) { matrix[*target++] += coupling * value; });
      });
    }
  }

  const Pattern& pattern_;
  PackData data_;
  std::vector<Lanes> pair_residual_;  ///< r_c = c - A'y - z + w for each column, then r_u = u + B s - x - t.
  std::vector<Lanes> theta_;
  std::vector<Lanes> theta_q_;
  std::vector<Lanes> pivots_;
};

}  // namespace gridwright::staged
