#include "solve/highs/highs_monitor.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <thread>
#include <utility>

#include "solve/solution.hpp"

namespace gridwright {

HighsMonitor::HighsMonitor(const Control& control, int rows, bool is_milp)
    : rows_(rows),
      is_milp_(is_milp),
      ends_on_stall_(!control.options.time_limit),
      work_left_(control.work_limit - control.stats.work) {}

bool HighsMonitor::run(std::function<void()> solve, Control& control) {
  constexpr int most_prompt_rows = 5000;
  if (rows_ <= most_prompt_rows) {
    same_thread_control_ = &control;
    solve();
    return true;
  }
  std::packaged_task<void()> task([self = shared_from_this(), solve = std::move(solve)] { solve(); });
  std::future<void> end = task.get_future();
  std::thread worker(std::move(task));
  const auto ends_within = [&](int milliseconds) {
    return end.wait_for(std::chrono::milliseconds(milliseconds)) == std::future_status::ready;
  };
  try {
    while (!ends_within(20) && !control.should_stop()) report(control);
  } catch (...) {
    is_interrupted_ = true;
    worker.detach();
    throw;
  }
  is_interrupted_ = true;
  if (!ends_within(150)) {
    worker.detach();
    return false;
  }
  worker.join();
  end.get();
  return true;
}

void HighsMonitor::report(Control& control) const {
  if (control.standing && control.milp_is_whole) {
    const Standing own = standing();
    control.standing = {std::min(control.standing->cost, own.cost), std::max(control.standing->bound, own.bound)};
  }
  control.report({});
}

bool HighsMonitor::on_iteration() {
  if (same_thread_control_ == nullptr) return is_interrupted_;
  report(*same_thread_control_);
  return same_thread_control_->should_stop();
}

bool HighsMonitor::on_search(Standing standing, long iterations) {
  {
    const std::scoped_lock lock(mutex_);
    standing_ = standing;
  }
  const bool has_answer = standing.cost < infinity;
  const double gap = has_answer ? std::min(relative_gap(standing.cost, standing.bound), most::magnitude) : infinity;
  const bool has_stalled = watch_.has_stalled(work_of(iterations), gap, milp_patience) && ends_on_stall_;
  return on_iteration() || has_stalled || (has_answer && work_of(iterations) >= work_left_);
}

void HighsMonitor::on_solution(std::vector<double> values) {
  const std::scoped_lock lock(mutex_);
  best_values_ = std::move(values);
}

Standing HighsMonitor::standing() const {
  const std::scoped_lock lock(mutex_);
  return standing_;
}

std::vector<double> HighsMonitor::best_values() const {
  const std::scoped_lock lock(mutex_);
  return best_values_;
}

}  // namespace gridwright
