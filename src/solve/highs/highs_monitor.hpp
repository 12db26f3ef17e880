#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "solve/control.hpp"
#include "solve/stall.hpp"

namespace gridwright {

/// Follows one run of HiGHS: it passes its progress on, and ends it on a stop or a stall.
///
/// On a large program, HiGHS can go for many seconds without looking at its time limit or at an interrupt. Such a run
/// gets a thread of its own, which is left behind to end by itself if it does not react in time.
class HighsMonitor : public std::enable_shared_from_this<HighsMonitor> {
 public:
  HighsMonitor(const Control& control, int rows, bool is_milp);

  /// Calls `solve`, which has to own all that it uses. Returns false if it has been left behind.
  bool run(std::function<void()> solve, Control& control);

  /// For HiGHS's callbacks. The first two return whether the run should end.
  bool on_iteration();
  bool on_search(Standing standing, long iterations);
  void on_solution(std::vector<double> values);

  /// A MILP also spends its time on cuts, propagation and heuristics, which HiGHS does not count.
  [[nodiscard]] long work_of(long iterations) const { return iterations * (10'000 + 15L * rows_) * (is_milp_ ? 6 : 1); }
  /// The last that HiGHS has told.
  [[nodiscard]] Standing standing() const;
  [[nodiscard]] std::vector<double> best_values() const;

 private:
  void report(Control& control) const;

  int rows_;
  bool is_milp_;
  bool ends_on_stall_;
  long work_left_;
  Control* same_thread_control_ = nullptr;
  StallWatch watch_{0};
  std::atomic<bool> is_interrupted_ = false;
  mutable std::mutex mutex_;  ///< For the two members below.
  Standing standing_;
  std::vector<double> best_values_;
};

}  // namespace gridwright
