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
    full_step,  ///< The same for a step of length 1, whatever the ratio test says.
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

/// A variable x and its reduced cost z, or their changes.
template <class Value>
struct Pair {
  Value primal;
  Value dual;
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

  [[nodiscard]] Pair<Value> pair(int index) const { return {primal[index], dual[index]}; }
  void set(int index, const Pair<Value>& pair) {
    primal[index] = pair.primal;
    dual[index] = pair.dual;
  }
};

/// The change of one product x z that a target wants, given the current direction. `weight` scales the centre.
template <CentringTarget::Kind Kind, class Value>
class WantedChange {
 public:
  static constexpr CentringTarget::Kind kind = Kind;

  explicit WantedChange(const CentringTarget& target, double weight = 1)
      : centre_(target.centre * weight),
        primal_step_(target.primal_step),
        dual_step_(target.dual_step),
        damping_(std::sqrt(std::min(target.primal_step, target.dual_step))) {}

  Value operator()(const Pair<Value>& point, const Pair<Value>& direction) const {
    const Value &x = point.primal, &z = point.dual, &dx = direction.primal, &dz = direction.dual;
    if constexpr (Kind == CentringTarget::Kind::predictor) {
      return -x * z;
    } else if constexpr (Kind == CentringTarget::Kind::corrector) {
      return centre_ - x * z - damping_ * dx * dz;
    } else if constexpr (Kind == CentringTarget::Kind::full_step) {
      // The few pairs that the predictor sends far past their bounds would swamp the rest.
      return centre_ - x * z - larger<Value>(dx * dz, -30.0 * x * z);
    } else {
      const Value product = (x + primal_step_ * dx) * (z + dual_step_ * dz);
      const Value pull = smaller<Value>(larger<Value>(product, 0.1 * centre_), 10.0 * centre_) - product;
      return z * dx + x * dz + larger<Value>(pull, -10.0 * centre_);
    }
  }

 private:
  Value centre_;
  Value primal_step_;
  Value dual_step_;
  Value damping_;
};

inline double wanted_change(const CentringTarget& target, double weight, const Pair<double>& point,
                            const Pair<double>& direction) {
  using Kind = CentringTarget::Kind;
  if (target.kind == Kind::predictor) return WantedChange<Kind::predictor, double>(target, weight)(point, direction);
  if (target.kind == Kind::corrector) return WantedChange<Kind::corrector, double>(target, weight)(point, direction);
  if (target.kind == Kind::full_step) return WantedChange<Kind::full_step, double>(target, weight)(point, direction);
  return WantedChange<Kind::centring, double>(target, weight)(point, direction);
}

/// A ratio test in the making.
template <class Value>
class RatioSums {
 public:
  /// Completes dx with the dz for which z dx + x dz is the wanted change. `inverse` is 1 / (x z).
  Pair<Value> add(const Value& z, const Value& inverse, const Value& dx, const Value& change) {
    const Value z_dx = z * dx;
    const Value x_dz = change - z_dx;
    const Value dz = x_dz * z * inverse;
    primal_rate_ = smaller<Value>(primal_rate_, z_dx * inverse);
    dual_rate_ = smaller<Value>(dual_rate_, x_dz * inverse);
    primal_change_ += z_dx;
    dual_change_ += x_dz;
    joint_change_ += dx * dz;
    return {dx, dz};
  }

  [[nodiscard]] RatioTest result() const {
    return {largest_of(-primal_rate_), largest_of(-dual_rate_), sum_of(primal_change_), sum_of(dual_change_),
            sum_of(joint_change_)};
  }

 private:
  Value primal_rate_ = 0.0;
  Value dual_rate_ = 0.0;
  Value primal_change_ = 0.0;
  Value dual_change_ = 0.0;
  Value joint_change_ = 0.0;
};

/// The operations on complementary pairs that are the same for the segments and the border.
template <class Value>
struct Pairs {
  Vectors<Value> point;
  Vectors<Value> direction;
  /// A direction with a centring corrector, which may be rejected. Every solve works in its `nodes`.
  Vectors<Value> trial;

  Pairs(int pairs, int nodes) : point(pairs, nodes), direction(pairs, nodes), trial(0, nodes) {}

  [[nodiscard]] int size() const { return static_cast<int>(point.primal.size()); }

  /// Where a solve for this kind of target puts its pairs.
  Vectors<Value>& result_of(CentringTarget::Kind kind) {
    if (kind != CentringTarget::Kind::centring) return direction;
    trial.primal.resize(size());
    trial.dual.resize(size());
    return trial;
  }

  /// Makes the last solve, for this kind of target, the current direction.
  void accept(CentringTarget::Kind kind) {
    if (kind == CentringTarget::Kind::centring) return std::swap(direction, trial);
    std::swap(direction.nodes, trial.nodes);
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

  /// x = max(x + step dx, floor x), and likewise z. Returns the new pair.
  Pair<Value> move(int pair, const Pair<Value>& change, const StepLengths& lengths) {
    const Value x =
        larger<Value>(point.primal[pair] + lengths.primal * change.primal, lengths.floor * point.primal[pair]);
    const Value z = larger<Value>(point.dual[pair] + lengths.dual * change.dual, lengths.floor * point.dual[pair]);
    point.set(pair, {x, z});
    return {x, z};
  }

  /// y += step dy in the first `rows` nodes.
  void move_duals(int rows, const StepLengths& lengths) {
    for (int row = 0; row < rows; ++row) point.nodes[row] += lengths.dual * direction.nodes[row];
  }
};

}  // namespace gridwright::staged
