#include "service/storage/disk_space.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "jobs/task.hpp"
#include "service/settings.hpp"

namespace gridwright::service {
namespace {

namespace fs = std::filesystem;

/// Half of the reserve lets SQLite move a full log of 1000 pages into the database. The other half is for deletions.
constexpr std::int64_t most_reserve_bytes = 10 * megabyte;
/// About what one delete writes.
constexpr std::int64_t reserve_step_bytes = 128 * 1024;
constexpr std::int64_t block_bytes = 4096;
/// A small job needs about this much for its temporary files and its result.
constexpr std::int64_t least_free_bytes = megabyte;
constexpr std::int64_t low_free_bytes = 250 * megabyte;
/// After a failed write, the disk counts as unhealthy for at least this long. That is longer than a worker's pause
/// between tries.
constexpr double failure_seconds = 2;

std::int64_t size_of(const std::string& path) {
  std::error_code absent;
  const std::uintmax_t bytes = fs::file_size(path, absent);
  return absent ? 0 : static_cast<std::int64_t>(bytes);
}

}  // namespace

DiskSpace::DiskSpace(Database& database, const std::string& folder)
    : database_(database),
      reserve_path_(fs::absolute(folder) / reserve_name),
      reserve_bytes_(std::min(most_reserve_bytes, static_cast<std::int64_t>(fs::space(folder).capacity / 8))) {}

void DiskSpace::remove_reserve(const std::string& folder) {
  std::error_code ignored;
  fs::remove(fs::path(folder) / reserve_name, ignored);
}

bool DiskSpace::fill_reserve() {
  std::int64_t size = size_of(reserve_path_);
  if (size >= reserve_bytes_) return true;
  const int file = ::open(reserve_path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  if (file < 0) return false;
  int error = 0;
  // The reserve takes even the last free block. Otherwise a program that keeps filling the disk would get all that is
  // released.
  for (std::int64_t step = reserve_step_bytes; step >= block_bytes && size < reserve_bytes_;) {
    error = ::posix_fallocate(file, size, step);
    size += error == 0 ? step : 0;
    step /= error == 0 ? 1 : 2;
  }
  ::close(file);
  return error != ENOSPC && error != EDQUOT;
}

bool DiskSpace::release_reserve(std::int64_t kept) {
  const std::int64_t size = size_of(reserve_path_);
  return size > kept && ::truncate(reserve_path_.c_str(), std::max(kept, size - reserve_step_bytes)) == 0;
}

bool DiskSpace::has_room() {
  const std::scoped_lock lock(mutex_);
  return fill_reserve() && database_.free_disk_bytes() >= least_free_bytes;
}

bool DiskSpace::is_healthy() {
  const std::scoped_lock lock(mutex_);
  return has_room() && !last_failure_;
}

bool DiskSpace::is_low() const { return database_.free_disk_bytes() < low_free_bytes; }

void DiskSpace::note_failure() {
  const std::scoped_lock lock(mutex_);
  last_failure_ = Clock::now();
}

void DiskSpace::retry_with_reserve(std::int64_t kept, const std::function<void()>& work) {
  const std::scoped_lock lock(mutex_);
  while (true) {
    try {
      return work();
    } catch (const std::system_error& error) {
      if (!is_disk_full(error) || !release_reserve(kept)) throw;
    }
  }
}

void DiskSpace::with_reserve(const std::function<void()>& work) {
  try {
    return work();
  } catch (const std::system_error& error) {
    if (!is_disk_full(error)) throw;
  }
  const std::scoped_lock lock(mutex_);
  database_.without_erasing([&] { retry_with_reserve(0, work); });
  fill_reserve();
}

void DiskSpace::reclaim() {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() < next_reclaim_ || (!last_failure_ && fill_reserve() && !is_low())) return;
  try {
    bool has_shrunk = true;
    for (const Clock::time_point end = in_seconds(0.1); has_shrunk && Clock::now() < end;) {
      // Each moved page passes through the log, so one step may not be larger than the free space.
      const std::int64_t bytes = std::clamp(database_.free_disk_bytes() / 2, reserve_step_bytes, 4 * megabyte);
      retry_with_reserve(reserve_bytes_ / 2, [&] { has_shrunk = database_.empty_log() && database_.shrink(bytes); });
    }
    if (!has_room() || !last_failure_ || seconds_since(*last_failure_) < failure_seconds) return;
    database_.run("REPLACE INTO facts VALUES ('disk tested', strftime('%Y-%m-%dT%H:%M:%fZ'))");
    database_.empty_log();
    last_failure_.reset();
  } catch (const std::system_error& error) {
    if (!is_disk_full(error)) throw;
    note_failure();
    next_reclaim_ = in_seconds(1);
  }
}

}  // namespace gridwright::service
