#pragma once

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "solve/ipm/pairs.hpp"

namespace gridwright::staged {

/// Mehrotra's centring parameter sigma: the cube of the share of the complementarity that steps of these lengths along
/// the predictor would leave.
inline double centring_parameter(const RatioTest& predicted, double primal, double dual, double complementarity) {
  const double change =
      primal * predicted.primal_change + dual * predicted.dual_change + primal * dual * predicted.joint_change;
  return std::pow(1 + change / complementarity, 3);
}

/// Counts the iterations since a measure of the distance to the optimum last halved.
class HalvingWatch {
 public:
  int iterations_since(double distance) {
    if (distance >= 0.5 * milestone_) return ++iterations_;
    milestone_ = distance;
    return iterations_ = 0;
  }
  [[nodiscard]] double milestone() const { return milestone_; }

 private:
  double milestone_ = infinity;
  int iterations_ = 0;
};

/// In a long program, a few variables block each step. A full step holds those few at a floor instead, and the next
/// direction removes the residuals that this leaves. This class chooses its centre, and when ordinary steps take over.
class FullSteps {
 public:
  /// No x or z falls below this share of its value.
  static constexpr double floor = 0.2;

  /// Call it once in each iteration. It stays false once it has been.
  bool go_on(double gap, const Residuals& residuals) {
    // Ordinary steps are slow to remove large residuals at a small gap, so they wait a little for those to fall.
    const bool is_near = gap <= 1e-7;
    is_over_ = is_over_ || (is_near && std::max(residuals.primal, residuals.dual) <= 1e-3) ||
               watch_.iterations_since(residuals.complementarity) > (is_near ? 8 : 25);
    return !is_over_;
  }

  /// The share of the mean complementarity to aim at. It aims at no gap below 3e-8.
  [[nodiscard]] double sigma(double gap) const { return std::max(sigma_, std::min(1.0, 3e-8 / gap)); }

  /// Sets the next step's sigma from this step's predictor, which is taken twice as far as its ratio test allows.
  void learn(const RatioTest& predicted, double complementarity) {
    const double sigma = centring_parameter(predicted, std::min(1.0, 2 * predicted.primal_step()),
                                            std::min(1.0, 2 * predicted.dual_step()), complementarity);
    sigma_ = std::clamp(sigma, 0.1, 0.7);
  }

 private:
  double sigma_ = 0.3;
  HalvingWatch watch_;
  bool is_over_ = false;
};

}  // namespace gridwright::staged
