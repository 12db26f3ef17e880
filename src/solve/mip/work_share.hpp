#pragma once

#include "solve/stats.hpp"

namespace gridwright::mip {

/// Lets an optional part of a search take up to a share of all its work.
class WorkShare {
 public:
  WorkShare(const SolveStats& stats, double share) : stats_(stats), share_(share) {}

  /// Whether the share would still hold after this much more work.
  [[nodiscard]] bool allows(long work = 0) const {
    return static_cast<double>(spent_ + work) <= share_ * static_cast<double>(stats_.work - start_);
  }

  template <class Work>
  void spend(const Work& work) {
    const long before = stats_.work;
    work();
    spent_ += stats_.work - before;
  }

 private:
  const SolveStats& stats_;
  double share_;
  long start_ = stats_.work;
  long spent_ = 0;
};

}  // namespace gridwright::mip
