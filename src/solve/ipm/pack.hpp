#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>
#include <vector>

#include "solve/ipm/factor/ldl_kernels.hpp"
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
/// A wide program is bound by the bandwidth of memory, so each kernel does all its work on a column in one pass. They
/// are inline so that run_with_avx2 can compile its own copy.
class Pack {
 public:
  Pack(const Pattern& pattern, PackData data)
      : pairs(pattern.columns() + pattern.boxed, pattern.ldl.size()),
        residual(pattern.ldl.size()),
        matrix(pattern.ldl.value_count()),
        pattern_(pattern),
        data_(std::move(data)),
        pair_residual_(pairs.size()),
        theta_(pattern.columns()) {}

  Pairs<Lanes> pairs;
  std::vector<Lanes> residual;  ///< For each equation. The slots hold this pack's share of the border's.
  std::vector<Lanes> matrix;

  [[nodiscard]] const PackData& data() const { return data_; }

  /// Takes a step along the direction, computes the residuals, factors the matrix and begins the predictor's solve. The
  /// point's slots must hold the border's new values. This pack's Schur complement is left in the tail of `matrix`.
  Residuals advance(const StepLengths& lengths, const Regularisation& regularisation) {
    return advance_by(lengths, regularisation, [&](int column, auto is_boxed) {
      return ColumnChange{pairs.direction.pair(column),
                          is_boxed ? pairs.direction.pair(upper_of(column)) : Pair<Lanes>()};
    });
  }

  /// Forward substitution. It leaves this pack's share of the border's right side in the trial's slots.
  template <class Wanted>
  void begin_solve(const Wanted wanted) {
    substitute_forward_for([&](int column, auto is_boxed) { return wanted_of(column, is_boxed, wanted); });
  }

  /// Back substitution. The trial's slots must hold the border's solution.
  template <class Wanted>
  RatioTest finish_solve(const Wanted wanted) {
    substitute_backward(pattern_.ldl, matrix.data(), pairs.trial.nodes.data());
    Vectors<Lanes>& result = pairs.result_of(Wanted::kind);
    RatioSums<Lanes> sums;
    each_column([&](int column, auto is_boxed) {
      const ColumnChange change =
          change_of(column, is_boxed, wanted_of(column, is_boxed, wanted), pairs.trial.nodes, sums);
      result.set(column, change.lower);
      if constexpr (is_boxed) result.set(upper_of(column), change.upper);
    });
    return sums.result();
  }

  /// The first half of a full step: finishes the predictor's solve, and begins the corrector's. In place of a
  /// direction, it keeps only the wanted changes.
  RatioTest begin_full_step(const CentringTarget& target) {
    const WantedChange<CentringTarget::Kind::predictor, Lanes> predictor({});
    const WantedChange<CentringTarget::Kind::full_step, Lanes> corrector(target);
    finish_duals();
    RatioSums<Lanes> sums;
    std::vector<Lanes>& kept = pairs.direction.primal;
    substitute_forward_for([&](int column, auto is_boxed) {
      const ColumnChange change =
          change_of(column, is_boxed, wanted_of(column, is_boxed, predictor), pairs.direction.nodes, sums);
      ColumnTarget wanted{kept[column] = corrector(pairs.point.pair(column), change.lower)};
      if constexpr (is_boxed)
        wanted.upper = kept[upper_of(column)] = corrector(pairs.point.pair(upper_of(column)), change.upper);
      return wanted;
    });
    return sums.result();
  }

  /// The second half: finishes the corrector's solve, and advances along it.
  Residuals finish_full_step(const StepLengths& lengths, const Regularisation& regularisation) {
    finish_duals();
    const std::vector<Lanes>& kept = pairs.direction.primal;
    return advance_by(lengths, regularisation, [&](int column, auto is_boxed) {
      RatioSums<Lanes> unused;
      return change_of(column, is_boxed, {kept[column], is_boxed ? kept[upper_of(column)] : Lanes()},
                       pairs.direction.nodes, unused);
    });
  }

 private:
  /// The wanted changes r_x of x z, and r_t of t w.
  struct ColumnTarget {
    Lanes lower;
    Lanes upper;
  };
  /// dx and dz, and dt and dw.
  struct ColumnChange {
    Pair<Lanes> lower;
    Pair<Lanes> upper;
  };

  [[nodiscard]] int upper_of(int column) const { return columns_ + column; }

  template <class Visit>
  void each_column(Visit visit) const {
    for (int column = 0, end = pattern_.boxed; column < end; ++column) visit(column, std::true_type());
    for (int column = pattern_.boxed; column < columns_; ++column) visit(column, std::false_type());
  }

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

  template <class Wanted>
  [[nodiscard]] ColumnTarget wanted_of(int column, bool is_boxed, const Wanted& wanted) const {
    const auto of = [&](int pair) { return wanted(pairs.point.pair(pair), pairs.direction.pair(pair)); };
    return {of(column), is_boxed ? of(upper_of(column)) : Lanes()};
  }

  void finish_duals() {
    substitute_backward(pattern_.ldl, matrix.data(), pairs.trial.nodes.data());
    std::swap(pairs.direction.nodes, pairs.trial.nodes);
  }

  /// With h = (r_t - w r_u) / t and g = r_c - r_x / x + h, the right side is r_b + A theta g for the equations, and
  /// B'(theta q g - h) for the slots.
  template <class TargetOf>
  void substitute_forward_for(TargetOf target_of) {
    std::vector<Lanes>& side = pairs.trial.nodes;
    // The border has gathered the slots' residuals already.
    std::fill(std::copy_n(residual.begin(), pattern_.rows(), side.begin()), side.end(), Lanes());
    each_column([&](int column, auto is_boxed) {
      const ColumnTarget wanted = target_of(column, is_boxed);
      const Lanes theta = theta_[column];
      Lanes g = pair_residual_[column] - wanted.lower / pairs.point.primal[column];
      if constexpr (is_boxed) {
        const int upper = upper_of(column);
        const Lanes inverse = 1.0 / pairs.point.primal[upper];
        const Lanes w = pairs.point.dual[upper];
        const Lanes h = (wanted.upper - w * pair_residual_[upper]) * inverse;
        g += h;
        const Lanes pull = h - theta * w * inverse * g;
        each_slope(column, [&](int node, const Lanes& slope) { side[node] -= slope * pull; });
      }
      const Lanes theta_g = theta * g;
      each_entry(column, [&](int node, const Lanes& value) { side[node] += value * theta_g; });
    });
    substitute_forward(pattern_.ldl, matrix.data(), side.data());
  }

  /// dx = theta (A'dy + q B ds - g) and dt = r_u + B ds - dx, where `solution` holds dy and ds.
  template <bool IsBoxed>
  ColumnChange change_of(int column, std::bool_constant<IsBoxed> /*is_boxed*/, const ColumnTarget& wanted,
                         const std::vector<Lanes>& solution, RatioSums<Lanes>& sums) const {
    const Lanes z = pairs.point.dual[column];
    const Lanes inverse = 1.0 / (pairs.point.primal[column] * z);
    Lanes price = wanted.lower * z * inverse - pair_residual_[column];
    each_entry(column, [&](int node, const Lanes& value) { price += value * solution[node]; });
    if constexpr (IsBoxed) {
      const Lanes w = pairs.point.dual[upper_of(column)];
      const Lanes upper_inverse = 1.0 / (pairs.point.primal[upper_of(column)] * w);
      Lanes room = pair_residual_[upper_of(column)];
      each_slope(column, [&](int node, const Lanes& slope) { room += slope * solution[node]; });
      const Lanes dx = theta_[column] * (price + (w * room - wanted.upper) * w * upper_inverse);
      return {sums.add(z, inverse, dx, wanted.lower), sums.add(w, upper_inverse, room - dx, wanted.upper)};
    } else {
      return {sums.add(z, inverse, theta_[column] * price, wanted.lower)};
    }
  }

  template <class ChangeOf>
  Residuals advance_by(const StepLengths& lengths, const Regularisation& regularisation, ChangeOf column_change) {
    const SparseLdl& ldl = pattern_.ldl;
    const int rows = pattern_.rows();
    pairs.move_duals(rows, lengths);
    Residuals result = assemble(lengths, regularisation, column_change);
    // The last direction's duals have been used, so their place holds the pivots.
    Lanes* const pivots = pairs.direction.nodes.data();
    Lanes primal, dual_objective;
    for (int row = 0; row < rows; ++row) {
      primal = larger(primal, magnitude(residual[row]));
      dual_objective += data_.right_sides[row] * pairs.point.nodes[row];
      pairs.trial.nodes[row] += residual[row];
      pivots[row] = matrix[ldl.diagonal(row)] = matrix[ldl.diagonal(row)] + regularisation.dual;
    }
    result.merge({.primal = largest_of(primal), .dual_objective = sum_of(dual_objective)});
    for (const SparseLdl::Supernode& supernode : ldl.supernodes()) {
      const Panel panel(ldl, supernode, matrix.data(), pivots);
      panel.eliminate({0, rows});
      panel.update_later_columns();
    }
    substitute_forward(ldl, matrix.data(), pairs.trial.nodes.data());
    return result;
  }

  /// Moves each column, and adds its terms to the residuals, the matrix and the predictor's right side.
  template <class ChangeOf>
  Residuals assemble(const StepLengths lengths, const Regularisation regularisation, ChangeOf column_change) {
    const std::vector<Lanes>& nodes = pairs.point.nodes;
    std::vector<Lanes>& side = pairs.trial.nodes;
    const int* target = pattern_.targets.data();
    std::fill(matrix.begin(), matrix.end(), Lanes());
    std::fill(side.begin(), side.end(), Lanes());
    std::fill(std::copy(data_.right_sides.begin(), data_.right_sides.end(), residual.begin()), residual.end(), Lanes());
    for (int index = 0; index < std::ssize(pattern_.links); ++index) {
      const auto [row, slot] = pattern_.links[index];
      residual[row] -= data_.links[index] * nodes[slot];
      residual[slot] -= data_.links[index] * nodes[row];
      matrix[*target++] = data_.links[index];
    }
    Lanes primal, dual, complementarity, objective, dual_objective;
    each_column([&](int column, auto is_boxed) {
      const ColumnChange change = column_change(column, is_boxed);
      const Pair<Lanes> lower = pairs.move(column, change.lower, lengths);
      const Lanes &x = lower.primal, &z = lower.dual;
      Lanes reduced = data_.costs[column] - z;
      each_entry(column, [&](int node, const Lanes& value) { reduced -= value * nodes[node]; });
      Lanes theta, g;
      if constexpr (is_boxed) {
        const Pair<Lanes> upper = pairs.move(upper_of(column), change.upper, lengths);
        const Lanes &t = upper.primal, &w = upper.dual;
        Lanes bound_residual = data_.uppers[column] - x - t;
        each_slope(column, [&](int node, const Lanes& slope) { bound_residual += slope * nodes[node]; });
        pair_residual_[upper_of(column)] = bound_residual;
        primal = larger(primal, magnitude(bound_residual) / (1.0 + x + t));
        reduced += w;
        complementarity += t * w;
        dual_objective -= data_.uppers[column] * w;
        const Lanes p = z / x + regularisation.primal;
        const Lanes q = w / t;
        theta = 1.0 / (p + q);
        const Lanes theta_q = theta * q;
        const Lanes h = -w - q * bound_residual;
        g = reduced + z + h;
        const Lanes pull = h - theta_q * g;
        each_slope(column, [&](int slot, const Lanes& slope) {
          residual[slot] -= slope * w;
          side[slot] -= slope * pull;
          const Lanes coupling = theta_q * slope;
          matrix[*target++] -= coupling * p * slope;
          each_entry(column, [&](int /*node*/, const Lanes& value) { matrix[*target++] += coupling * value; });
        });
      } else {
        theta = x / (z + regularisation.primal * x);
        g = reduced + z;
      }
      theta_[column] = theta;
      pair_residual_[column] = reduced;
      dual = larger(dual, magnitude(reduced) / (1.0 + z));
      complementarity += x * z;
      objective += data_.costs[column] * x;
      for (int begin = pattern_.entry_starts[column], end = pattern_.entry_starts[column + 1], one = begin; one < end;
           ++one) {
        const Lanes scaled = theta * data_.entries[one];
        residual[pattern_.entry_nodes[one]] -= data_.entries[one] * x;
        side[pattern_.entry_nodes[one]] += scaled * g;
        for (int other = begin; other <= one; ++other) matrix[*target++] += scaled * data_.entries[other];
      }
    });
    return {largest_of(primal), largest_of(dual), sum_of(complementarity), sum_of(objective), sum_of(dual_objective)};
  }

  const Pattern& pattern_;
  int columns_ = pattern_.columns();
  PackData data_;
  std::vector<Lanes> pair_residual_;  ///< r_c = c - A'y - z + w for each column, then r_u = u + B s - x - t.
  std::vector<Lanes> theta_;
};

}  // namespace gridwright::staged
