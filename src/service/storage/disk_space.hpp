#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "service/http/throttle.hpp"
#include "service/storage/database.hpp"

namespace gridwright::service {

/// Keeps a server usable on a full disk. Even a deletion has to write to the database's log first, so a file beside the
/// database holds some space in reserve. Any thread may call it.
class DiskSpace {
 public:
  static constexpr const char* reserve_name = "gridwright.reserve";

  DiskSpace(Database& database, const std::string& folder);

  /// Deletes the reserve file in a folder.
  static void remove_reserve(const std::string& folder);

  /// Refills the reserve, and returns whether the disk still has room for new content.
  bool has_room();
  /// Whether the disk has room, and no write has failed since the last successful test write.
  bool is_healthy();
  /// Whether the disk is close enough to full that unused pages are worth returning to it.
  [[nodiscard]] bool is_low() const;
  void note_failure();

  /// Runs `work`. While it fails on a full disk, more of the reserve is released and it is retried. Throws
  /// std::system_error once the reserve is used up.
  void with_reserve(const std::function<void()>& work);
  /// If space is low, shrinks the database file. After a failed write, tests whether writes work again. Call it often.
  void reclaim();

 private:
  bool fill_reserve();
  /// Frees a part of the reserve, unless it is down to `kept` bytes.
  bool release_reserve(std::int64_t kept);
  void retry_with_reserve(std::int64_t kept, const std::function<void()>& work);

  Database& database_;
  std::string reserve_path_;
  std::int64_t reserve_bytes_;
  std::recursive_mutex mutex_;
  std::optional<Clock::time_point> last_failure_;
  Clock::time_point next_reclaim_;
};

}  // namespace gridwright::service
