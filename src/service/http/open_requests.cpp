#include "service/http/open_requests.hpp"

#include <fmt/core.h>

#include "service/http/http.hpp"
#include "service/http/refusal.hpp"

namespace gridwright::service {

std::shared_ptr<void> OpenRequests::admit(Number user) {
  constexpr int most_in_all = most_connections / 2;
  constexpr int most_for_user = 16;
  {
    const std::scoped_lock lock(mutex_);
    if (total_ >= most_in_all)
      throw Refusal(429, {"busy", "The server is busy with too many such requests.", "Try again."}, 1);
    if (by_user_[user] >= most_for_user)
      throw Refusal(429,
                    {"past-limit",
                     fmt::format("This is past your limit of {} event streams and waiting requests.", most_for_user),
                     "Close some, or ask for the job without waiting."},
                    1);
    ++by_user_[user];
    ++total_;
  }
  return {this, [user](OpenRequests* counts) {
            const std::scoped_lock lock(counts->mutex_);
            --counts->total_;
            if (--counts->by_user_[user] == 0) counts->by_user_.erase(user);
          }};
}

}  // namespace gridwright::service
