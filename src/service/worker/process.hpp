#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace gridwright::service {

/// A child process that runs this same program. It is killed when this object is destroyed, or when the thread that
/// made it ends.
class Process {
 public:
  /// `token` is its GRIDWRIGHT_TOKEN. Throws std::system_error.
  explicit Process(const std::vector<std::string>& arguments, const std::string& token = "");
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Waits up to this long for output or the end. Returns the status of `waitpid` once it has ended.
  std::optional<int> wait(double seconds);
  /// The last whole line of its output.
  [[nodiscard]] const std::string& last_line() const { return line_; }
  [[nodiscard]] std::int64_t resident_bytes() const;
  void signal(int number) const;

 private:
  pid_t id_ = 0;
  int output_ = -1;
  std::string unfinished_;
  std::string line_;
  std::optional<int> status_;
};

/// Call this in the child. If a Process started this process, it then ends when its parent does, even by a crash.
void exit_with_parent();

/// From now on SIGINT and SIGTERM set this flag, and a closed connection raises no signal.
const std::atomic<bool>& catch_termination();

/// A new folder that is removed with its contents when this object is destroyed.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::string& parent);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string path;
};

}  // namespace gridwright::service
