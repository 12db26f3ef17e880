#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solve/ipm/lanes.hpp"

namespace gridwright::staged {

/// What a Newton direction should do to each complementarity product x z.
struct CentringTarget {
  enum class Kind {
    predictor,  ///< Bring it to 0: the affine-scaling direction.
    corrector,  ///< Bring it to `centre`, allowing for the second-order term dx dz (Mehrotra).
    centring,   ///< Keep the current direction, but pull outliers towards `centre` (Gondzio).
  };

  Kind kind = Kind::predictor;
  double centre = 0;
  double primal_step = 0;
  double dual_step = 0;
};

/// The primal and dual step lengths along the current direction.
struct StepLengths {
  double primal = 0;
  double dual = 0;
  double floor = 0;  ///< No x or z falls below this share of its current value.
};

/// How far a direction can go before an x or z reaches zero, and how it changes the total complementarity.
struct RatioTest {
  double primal_rate = 0;    ///< The largest -dx / x.
  double dual_rate = 0;      ///< The largest -dz / z.
  double primal_change = 0;  ///< The sum of z dx.
  double dual_change = 0;    ///< The sum of x dz.
  double joint_change = 0;   ///< The sum of dx dz.

  void merge(const RatioTest& other) {
    primal_rate = std::max(primal_rate, other.primal_rate);
    dual_rate = std::max(dual_rate, other.dual_rate);
    primal_change += other.primal_change;
    dual_change += other.dual_change;
    joint_change += other.joint_change;
  }
  [[nodiscard]] double primal_step() const { return 1 / std::max(1.0, primal_rate); }
  [[nodiscard]] double dual_step() const { return 1 / std::max(1.0, dual_rate); }
};

/// How far the current point is from an optimum. `primal` and `dual` are the largest residuals.
struct Residuals {
  double primal = 0;
  double dual = 0;
  double complementarity = 0;  ///< The sum of x z.
  double objective = 0;
  double dual_objective = 0;

  void merge(const Residuals& other) {
    primal = std::max(primal, other.primal);
    dual = std::max(dual, other.dual);
    complementarity += other.complementarity;
    objective += other.objective;
    dual_objective += other.dual_objective;
  }
};

/// A point or a direction. `primal` and `dual` hold the complementary pairs: first each variable x with its reduced
/// cost z, then each distance t to an upper bound with that bound's dual w. `nodes` holds the equations' duals y,
/// followed in a segment by the border's values in its slots.
template <class Value>
struct Vectors {
  std::vector<Value> primal;
  std::vector<Value> dual;
  std::vector<Value> nodes;

  Vectors() = default;
  Vectors(int pairs, int node_count) : primal(pairs), dual(pairs), nodes(node_count) {}
};

/// The operations on complementary pairs, which are the same for the segments and the border.
template <class Value>
struct Pairs {
  Vectors<Value> point;
  Vectors<Value> direction;
  Vectors<Value> trial;  ///< A candidate direction. During a solve, its `dual` holds the wanted change of each x z.

  Pairs(int pairs, int nodes) : point(pairs, nodes), direction(pairs, nodes), trial(pairs, nodes) {}

  [[nodiscard]] int size() const { return static_cast<int>(point.primal.size()); }

  /// Writes the wanted change of each x z into the trial. `weight(pair)` scales the centre for that pair.
  template <class Weight>
  void set_target(const CentringTarget& target, Weight weight) {
    const auto set = [&](auto change) {
      for (int pair = 0, end = size(); pair < end; ++pair) {
        trial.dual[pair] = change(point.primal[pair], point.dual[pair], direction.primal[pair], direction.dual[pair],
                                  Value(target.centre * weight(pair)));
      }
    };
    const Value primal_step = target.primal_step;
    const Value dual_step = target.dual_step;
    if (target.kind == CentringTarget::Kind::predictor) {
      set([](const Value& x, const Value& z, const Value&, const Value&, const Value&) { return -x * z; });
    } else if (target.kind == CentringTarget::Kind::corrector) {
      const Value damping = std::sqrt(std::min(target.primal_step, target.dual_step));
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

  /// Given the trial's dx, finds dz from z dx + x dz = the wanted change, and does the ratio test.
  RatioTest complete_trial() {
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

  /// The largest |min(x + dx, z + dz)|. It is zero if a full step along the direction lands on the optimal face.
  [[nodiscard]] double distance_from_face() const {
    Value worst = 0.0;
    for (int pair = 0, end = size(); pair < end; ++pair) {
      worst = larger<Value>(worst, magnitude(smaller<Value>(point.primal[pair] + direction.primal[pair],
                                                            point.dual[pair] + direction.dual[pair])));
    }
    return largest_of(worst);
  }

  void accept_trial() { std::swap(direction, trial); }

  /// x = max(x + step dx, floor x) and likewise z, and y += step dy in the first `rows` nodes.
  void move(const StepLengths lengths, int rows) {
    for (int pair = 0, end = size(); pair < end; ++pair) {
      Value& x = point.primal[pair];
      Value& z = point.dual[pair];
      x = larger<Value>(x + lengths.primal * direction.primal[pair], lengths.floor * x);
      z = larger<Value>(z + lengths.dual * direction.dual[pair], lengths.floor * z);
    }
    for (int row = 0; row < rows; ++row) point.nodes[row] += lengths.dual * direction.nodes[row];
  }
};

}  // namespace gridwright::staged
