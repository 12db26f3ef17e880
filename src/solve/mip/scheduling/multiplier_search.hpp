#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

namespace gridwright::mip {

/// Looks for the Lagrange multiplier at which a schedule just meets a priced row. The multiplier is doubled or halved
/// until the row's excess changes its sign, and regula falsi on its logarithm follows.
class MultiplierSearch {
 public:
  explicit MultiplierSearch(double start) : multiplier_(start) {}

  [[nodiscard]] double multiplier() const { return multiplier_; }

  /// Moves on from a trial in which the row was exceeded by this much. Returns false, and stays, if the excess hardly
  /// responds any more. The sizes then decide it.
  bool advance(double excess) {
    std::optional<Trial>& same = excess > 0 ? too_low_ : too_high_;
    const bool is_flat = same && std::abs(excess) > 0.95 * std::abs(same->excess);
    same = {multiplier_, excess};
    if (too_low_ && too_high_) {
      const double share = std::clamp(too_low_->excess / (too_low_->excess - too_high_->excess), 0.1, 0.9);
      multiplier_ = too_low_->multiplier * std::pow(too_high_->multiplier / too_low_->multiplier, share);
      return true;
    }
    if (is_flat && ++flat_trials_ == 2) return false;
    multiplier_ *= excess > 0 ? 2 : 0.5;
    return true;
  }

 private:
  struct Trial {
    double multiplier;
    double excess;
  };

  double multiplier_;
  std::optional<Trial> too_low_;
  std::optional<Trial> too_high_;
  int flat_trials_ = 0;
};

}  // namespace gridwright::mip
