#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "service/http/throttle.hpp"
#include "service/storage/database.hpp"

namespace gridwright::service {

/// Keeps a server usable on a full disk. Even a delete has to write to the database's log first, so a file beside the
/// database holds some room in reserve.
class DiskSpace {
 public:
  static constexpr const char* reserve_name = "gridwright.reserve";

  DiskSpace(Database& database, const std::string& folder);

  /// Gives the reserve in a folder back to the disk.
  static void remove_reserve(const std::string& folder);

  /// Whether the disk takes new content. The reserve is filled first.
  bool has_room();
  /// Whether it has room, and no write has failed since the last successful test.
  bool is_healthy();
  /// Whether the disk is close enough to full that unused pages are worth returning to it.
  [[nodiscard]] bool is_low() const;
  void note_failure();

  /// Runs `work`, again and again with more of the reserve while the disk is full. Throws std::system_error.
  void with_reserve(const std::function<void()>& work);
  /// Returns the room of deleted content to a disk that is low, and tests one that has failed. Call it often.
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
