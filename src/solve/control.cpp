#include "solve/control.hpp"

#include <algorithm>

#include "solve/solution.hpp"

namespace gridwright {
namespace {

/// A stop has to take effect within a second or a tenth of the limit, and the results still have to be written.
constexpr double grace_seconds = 0.6;
constexpr double grace_share = 0.06;

}  // namespace

double Control::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Control::grace() const {
  return is_finishing_ ? std::max(grace_seconds, grace_share * options.time_limit.value_or(0)) : 0;
}

double Control::seconds_left() const { return options.time_limit.value_or(infinity) + grace() - seconds(); }

bool Control::should_stop() const {
  if (options.stop != nullptr && options.stop->load()) {
    double unseen = infinity;
    stop_seen_->compare_exchange_strong(unseen, seconds());
    if (!is_finishing_ || seconds() >= stop_seen_->load() + grace_seconds) return true;
  }
  return options.time_limit && seconds_left() <= 0;
}

void Control::report(std::optional<double> own_gap, bool has_answer) const {
  if (!options.progress) return;
  Progress progress{phase, own_gap, seconds(), has_answer};
  if (standing) {
    progress.has_answer = has_answer || standing->cost < infinity;
    progress.gap = standing->cost < infinity ? relative_gap(standing->cost, standing->bound) : infinity;
    if (standing->cost < infinity) progress.objective = standing->cost;
  }
  if (!(progress.gap < infinity)) progress.gap.reset();
  options.progress(progress);
}

Control Control::finishing(std::string new_phase) const {
  Control copy = *this;
  copy.is_finishing_ = true;
  copy.cutoff = infinity;
  // Its programs are of another shape, and would displace these.
  copy.warm_highs.reset();
  copy.recent_starts = nullptr;
  copy.phase = std::move(new_phase);
  return copy;
}

Control Control::aside() const {
  Control copy(options);
  copy.options.progress = nullptr;
  copy.start_ = start_;
  copy.stop_seen_ = stop_seen_;
  copy.is_finishing_ = is_finishing_;
  return copy;
}

void Control::begin_long_search() {
  if (const std::function<void()> call = std::exchange(before_long_search, nullptr)) call();
}

}  // namespace gridwright
