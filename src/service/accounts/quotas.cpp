#include "service/accounts/quotas.hpp"

#include <algorithm>
#include <ctime>
#include <utility>

#include "core/time/calendar.hpp"

namespace gridwright::service {

Quota Quotas::of(Number user) const {
  if (!database_.row("SELECT 1 FROM users WHERE id = ? AND has_signed_up", {user}).is_null()) return of_sign_ups();
  return {settings_.storage_megabytes, settings_.queue_length, std::nullopt};
}

Quota Quotas::of_sign_ups() const {
  constexpr int most_unfinished = 10;
  return {std::min(settings_.sign_up_megabytes, settings_.storage_megabytes),
          std::min(most_unfinished, settings_.queue_length), settings_.sign_up_seconds};
}

double Quotas::seconds_used(Number user) {
  const std::scoped_lock lock(mutex_);
  return seconds_.contains(user) ? seconds_[user] : 0;
}

std::vector<Number> Quotas::charge_running_jobs() {
  const Json running = database_.rows(
      "SELECT user, count(*) AS jobs FROM jobs INDEXED BY jobs_by_state JOIN users ON users.id = user "
      "WHERE state = 'running' AND has_signed_up GROUP BY user");
  const std::scoped_lock lock(mutex_);
  const double elapsed = seconds_since(std::exchange(last_charge_, Clock::now()));
  if (const Number today = std::time(nullptr) / seconds_a_day; std::exchange(day_, today) != today) seconds_.clear();
  std::vector<Number> exhausted;
  for (const Json& row : running) {
    double& used = seconds_[row["user"]];
    used += elapsed * row["jobs"].get<double>();
    if (used >= settings_.sign_up_seconds) exhausted.push_back(row["user"]);
  }
  return exhausted;
}

}  // namespace gridwright::service
