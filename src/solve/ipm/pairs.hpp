#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solve/ipm/lanes.hpp"

namespace gridwright::staged {

/// What a Newton direction is asked to do to each product x z.
struct Aim {
  enum class Kind {
    predict,  ///< Bring it to 0.
    correct,  ///< Bring it to `centre`, allowing for the second-order term of the current direction (Mehrotra).
    centre,   ///< As the current direction, but pull outliers back towards `centre` (Gondzio).
  };

  Kind kind = Kind::predict;
  double centre = 0;
  double primal_step = 0;
  double dual_step = 0;
};

/// A move along the current direction.
struct Stride {
  double primal = 0;
  double dual = 0;
  double floor = 0;  ///< The share of its value that each side of a pair keeps at least.
};

/// How far a direction can go, and what it does to the sum of products.
struct Reach {
  double primal_rate = 0;  ///< The largest -dx / x.
  double dual_rate = 0;
  double primal_change = 0;  ///< The sum of z dx.
  double dual_change = 0;
  double joint_change = 0;

  void merge(const Reach& other) {
    primal_rate = std::max(primal_rate, other.primal_rate);
    dual_rate = std::max(dual_rate, other.dual_rate);
    primal_change += other.primal_change;
    dual_change += other.dual_change;
    joint_change += other.joint_change;
  }
  [[nodiscard]] double primal_step() const { return 1 / std::max(1.0, primal_rate); }
  [[nodiscard]] double dual_step() const { return 1 / std::max(1.0, dual_rate); }
};

/// How far the current point is from an optimum.
struct Residuals {
  double primal = 0;  ///< The largest.
  double dual = 0;
  double products = 0;
  double objective = 0;
  double dual_objective = 0;

  void merge(const Residuals& other) {
    primal = std::max(primal, other.primal);
    dual = std::max(dual, other.dual);
    products += other.products;
    objective += other.objective;
    dual_objective += other.dual_objective;
  }
};

/// A point or a direction. The pairs are each variable x with its reduced cost z, then each distance t to an upper
/// bound with that bound's dual w. The nodes are the equations' duals y, and in a stretch's slots the border's values.
template <class Value>
struct Vectors {
  std::vector<Value> primal;
  std::vector<Value> dual;
  std::vector<Value> nodes;

  Vectors() = default;
  Vectors(int pairs, int node_count) : primal(pairs), dual(pairs), nodes(node_count) {}
};

/// The part of the iteration that is the same for the stretches and the border.
template <class Value>
struct Pairs {
  Vectors<Value> point;
  Vectors<Value> direction;
  Vectors<Value> trial;  ///< While it is being solved for, its `dual` holds the wanted change of each product.

  Pairs(int pairs, int nodes) : point(pairs, nodes), direction(pairs, nodes), trial(pairs, nodes) {}

  [[nodiscard]] int size() const { return static_cast<int>(point.primal.size()); }

  /// `weight(pair)` scales the centre for that pair.
  template <class Weight>
  void take_aim(const Aim& aim, Weight weight) {
    const auto set = [&](auto change) {
      for (int pair = 0, end = size(); pair < end; ++pair) {
        trial.dual[pair] = change(point.primal[pair], point.dual[pair], direction.primal[pair], direction.dual[pair],
                                  Value(aim.centre * weight(pair)));
      }
    };
    const Value primal_step = aim.primal_step;
    const Value dual_step = aim.dual_step;
    if (aim.kind == Aim::Kind::predict) {
      set([](const Value& x, const Value& z, const Value&, const Value&, const Value&) { return -x * z; });
    } else if (aim.kind == Aim::Kind::correct) {
      const Value damping = std::sqrt(std::min(aim.primal_step, aim.dual_step));
      set([&](const Value& x, const Value& z, const Value& dx, const Value& dz, const Value& centre) {
        return centre - x * z - damping * dx * dz;
      });
    } else {
      set([&](const Value& x, const Value& z, const Value& dx, const Value& dz, const Value& centre) {
        const Value product = (x + primal_step * dx) * (z + dual_step * dz);
        const Value pull = smaller<Value>(larger<Value>(product, 0.1 * centre), 10.0 * centre) - product;
        return z * dx + x * dz + larger<Value>(pull, -10.0 * centre);
      });
    }
  }

  /// With the trial's dx known: z dx + x dz = the wanted change.
  Reach complete_trial() {
    Value primal_rate = 0.0, dual_rate = 0.0, primal_change = 0.0, dual_change = 0.0, joint_change = 0.0;
    for (int pair = 0, end = size(); pair < end; ++pair) {
      const Value x = point.primal[pair];
      const Value z = point.dual[pair];
      const Value dx = trial.primal[pair];
      const Value x_dz = trial.dual[pair] - z * dx;
      const Value inverse = 1.0 / (x * z);
      const Value dz = x_dz * z * inverse;
      trial.dual[pair] = dz;
      primal_rate = larger<Value>(primal_rate, -dx * z * inverse);
      dual_rate = larger<Value>(dual_rate, -x_dz * inverse);
      primal_change += z * dx;
      dual_change += x_dz;
      joint_change += dx * dz;
    }
    return {largest_of(primal_rate), largest_of(dual_rate), sum_of(primal_change), sum_of(dual_change),
            sum_of(joint_change)};
  }

  /// After a whole step along the direction, how far the worst pair is from having one side zero and neither negative.
  [[nodiscard]] double indecision() const {
    Value worst = 0.0;
    for (int pair = 0, end = size(); pair < end; ++pair) {
      worst = larger<Value>(worst, magnitude(smaller<Value>(point.primal[pair] + direction.primal[pair],
                                                            point.dual[pair] + direction.dual[pair])));
    }
    return largest_of(worst);
  }

  void accept_trial() { std::swap(direction, trial); }

  /// x = max(x + step dx, floor x) and likewise z, and y += step dy in the first `rows` nodes.
  void move(const Stride stride, int rows) {
    for (int pair = 0, end = size(); pair < end; ++pair) {
      Value& x = point.primal[pair];
      Value& z = point.dual[pair];
      x = larger<Value>(x + stride.primal * direction.primal[pair], stride.floor * x);
      z = larger<Value>(z + stride.dual * direction.dual[pair], stride.floor * z);
    }
    for (int row = 0; row < rows; ++row) point.nodes[row] += stride.dual * direction.nodes[row];
  }
};

}  // namespace gridwright::staged
