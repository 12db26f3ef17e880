#pragma once

#include <algorithm>
#include <map>
#include <mutex>
#include <vector>

#include "service/http/throttle.hpp"
#include "service/storage/database.hpp"

namespace gridwright::service {

/// The deadlines of the jobs that end when their client stops asking for them. Any thread may call it.
class KeepAlive {
 public:
  /// Keeps a job for at least this long from now.
  void extend(Number job, double seconds) {
    const std::scoped_lock lock(mutex_);
    deadlines_[job] = std::max(deadlines_[job], in_seconds(seconds));
  }

  /// Returns the jobs whose deadlines have passed, and forgets them.
  std::vector<Number> take_expired() {
    const std::scoped_lock lock(mutex_);
    std::vector<Number> expired;
    for (const auto& [job, deadline] : deadlines_) {
      if (deadline < Clock::now()) expired.push_back(job);
    }
    for (const Number job : expired) deadlines_.erase(job);
    return expired;
  }

 private:
  std::mutex mutex_;
  std::map<Number, Clock::time_point> deadlines_;
};

}  // namespace gridwright::service
