#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "service/http/throttle.hpp"
#include "service/settings.hpp"
#include "service/storage/database.hpp"

namespace gridwright::service {

/// What one account may use.
struct Quota {
  int storage_megabytes = 0;
  int unfinished_jobs = 0;
  std::optional<double> seconds_a_day;  ///< Of solver time. Absent if it is unlimited.
};

/// Gives each account's quota, and counts the solver time of those that have a limit on it. The count starts again at
/// midnight in UTC, and when the server starts. Any thread may call it.
class Quotas {
 public:
  Quotas(Database& database, const Settings& settings) : database_(database), settings_(settings) {}

  [[nodiscard]] Quota of(Number user) const;
  [[nodiscard]] Quota of_sign_ups() const;
  [[nodiscard]] double seconds_used(Number user);
  /// Charges each running job with the time since the last call. Returns the users who have none left.
  std::vector<Number> charge_running_jobs();

 private:
  Database& database_;
  const Settings& settings_;
  std::mutex mutex_;
  Clock::time_point last_charge_ = Clock::now();
  Number day_ = 0;
  std::map<Number, double> seconds_;
};

}  // namespace gridwright::service
