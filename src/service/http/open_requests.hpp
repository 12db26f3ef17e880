#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "service/storage/database.hpp"

namespace gridwright::service {

/// Counts the event streams and `?wait` requests, each of which holds a connection's thread.
class OpenRequests {
 public:
  /// Returns a slot that is held until the last copy of the pointer is destroyed. Throws a Refusal if the user or the
  /// server has no free slot.
  std::shared_ptr<void> admit(Number user);

 private:
  std::mutex mutex_;
  std::map<Number, int> by_user_;
  int total_ = 0;
};

}  // namespace gridwright::service
