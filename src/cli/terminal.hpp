#pragma once

#include <atomic>
#include <chrono>
#include <string_view>
#include <vector>

#include "gridwright/errors.hpp"
#include "gridwright/options.hpp"

namespace gridwright::cli {

/// Writes to standard output. Throws std::system_error.
void print(std::string_view text);

/// Writes "kind: message" to standard error.
void tell(std::string_view kind, std::string_view message);
void tell(std::string_view kind, const std::vector<Diagnostic>& diagnostics);

/// Makes Ctrl-C and SIGTERM set the returned flag instead of ending the program. Another signal after two seconds
/// ends it.
const std::atomic<bool>& catch_interrupt();

/// Shows the progress of a solve on standard error. On a terminal one line is redrawn. Otherwise a long run prints a
/// line now and then.
class ProgressLine {
 public:
  /// The hint `kept` is shown once a stop would keep an answer, and `lost` before that.
  ProgressLine(const char* kept, const char* lost);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const Progress& progress);

 private:
  using Clock = std::chrono::steady_clock;

  const char* kept_;
  const char* lost_;
  bool is_terminal_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_ = start_ + std::chrono::seconds(is_terminal_ ? 0 : 5);
};

}  // namespace gridwright::cli
