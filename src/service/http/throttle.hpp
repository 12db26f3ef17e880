#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <string>

namespace gridwright::service {

using Clock = std::chrono::steady_clock;

inline Clock::time_point in_seconds(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// A rate limiter with one token bucket for each key. Any thread may call it.
class Throttle {
 public:
  Throttle(double a_second, double burst) : interval_(1 / a_second), burst_(burst) {}

  /// Takes a token and returns 0. If there is none, returns the seconds until the next.
  double take(const std::string& key) {
    const std::scoped_lock lock(mutex_);
    const double now = seconds_since(start_);
    if (full_at_.size() > 10'000) std::erase_if(full_at_, [&](const auto& entry) { return entry.second < now; });
    double& full_at = full_at_[key];
    full_at = std::max(full_at, now);
    const double wait = full_at - now - (burst_ - 1) * interval_;
    if (wait > 0) return wait;
    full_at += interval_;
    return 0;
  }

  void refill(const std::string& key) {
    const std::scoped_lock lock(mutex_);
    full_at_.erase(key);
  }

 private:
  double interval_;
  double burst_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  std::map<std::string, double> full_at_;
};

}  // namespace gridwright::service
