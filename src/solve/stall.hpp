#pragma once

#include "core/bounds.hpp"
#include "solve/stats.hpp"

namespace gridwright {

/// The patience of a search by HiGHS, which can go on for a while before its gap moves.
inline constexpr long milp_patience = 12 * work_of_a_second;

/// Tells when a search has stopped making progress. It counts work as SolveStats does and not time, so that the same
/// input always ends at the same point.
class StallWatch {
 public:
  explicit StallWatch(long work) : milestone_work_(work) {}

  /// Whether `patience` has passed without the gap shrinking by a fifth. The gap is infinite while there is no answer,
  /// and the search then gets ten times as long.
  bool has_stalled(long work, double gap, long patience) {
    if (gap < 0.8 * milestone_gap_) {
      milestone_gap_ = gap;
      milestone_work_ = work;
    }
    return work - milestone_work_ > (gap < infinity ? 1 : 10) * patience;
  }

 private:
  long milestone_work_;
  double milestone_gap_ = infinity;
};

}  // namespace gridwright
