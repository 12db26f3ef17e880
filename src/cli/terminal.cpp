#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <system_error>

#include "core/format.hpp"
#include "core/text.hpp"

namespace gridwright::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> first_interrupt = 0;

/// Tools such as `timeout` send a signal twice in quick succession. That does not count as a second Ctrl-C.
void on_interrupt(int signal) {
  const std::time_t now = std::time(nullptr);
  if (!interrupted.exchange(true)) first_interrupt = now;
  if (now - first_interrupt < 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "Cannot write to standard output");
  }
}

void tell(std::string_view kind, std::string_view message) {
  std::fputs(fmt::format("{}: {}\n", kind, printable(message)).c_str(), stderr);
}

void tell(std::string_view kind, const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) tell(kind, diagnostic.text());
}

const std::atomic<bool>& catch_interrupt() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_interrupt);
  return interrupted;
}

ProgressLine::ProgressLine(const char* kept, const char* lost)
    : kept_(kept), lost_(lost), is_terminal_(::isatty(STDERR_FILENO) == 1) {}

ProgressLine::~ProgressLine() {
  if (drawn_) std::fputs("\r\033[K", stderr);
}

void ProgressLine::show(const Progress& progress) {
  const Clock::time_point now = Clock::now();
  if (now < next_) return;
  // A log gets a line after 5 s, and then one each time a third more has passed, but at least one a minute.
  using std::chrono::seconds;
  next_ = now + (is_terminal_ ? std::chrono::milliseconds(100)
                              : std::clamp<Clock::duration>((now - start_) / 3, seconds(5), seconds(60)));
  std::string line = progress.phase;
  if (progress.objective) line += fmt::format(", best cost {}", format::number(*progress.objective, 6));
  if (progress.gap) line += fmt::format(", gap {}%", format::number(100 * *progress.gap, 2));
  line += fmt::format(", {:.1f} s", std::chrono::duration<double>(now - start_).count());
  if (!is_terminal_) return tell("progress", line);
  drawn_ = true;
  const char* hint = progress.has_answer ? kept_ : lost_;
  if (interrupted) hint = "stopping";
  std::fputs(fmt::format("\r\033[K{} ({})", line, hint).c_str(), stderr);
}

}  // namespace gridwright::cli
