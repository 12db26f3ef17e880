#include "service/worker/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include "service/accounts/secrets.hpp"

namespace gridwright::service {
namespace {

std::atomic<bool> terminated = false;

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t index = 0; index < texts.size(); ++index) pointers[index] = texts[index].data();
  return pointers;
}

}  // namespace

Process::Process(const std::vector<std::string>& arguments, const std::string& token) {
  std::vector<std::string> words{"gridwright"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<std::string> variables{fmt::format("GRIDWRIGHT_PARENT={}", ::getpid()), "GRIDWRIGHT_TOKEN=" + token};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("GRIDWRIGHT_")) variables.emplace_back(*variable);
  }
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "Cannot start a process");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  // In its own session, the child does not get a Ctrl-C that is meant for its parent.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const int error = ::posix_spawn(&id_, "/proc/self/exe", &actions, &attributes, pointers_to(words).data(),
                                  pointers_to(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);
  output_ = ends[0];
  if (error == 0) return;
  ::close(output_);
  throw std::system_error(error, std::generic_category(), "Cannot start a process");
}

Process::~Process() {
  signal(SIGKILL);
  while (!status_) wait(1);
  ::close(output_);
}

std::optional<int> Process::wait(double seconds) {
  pollfd watched{output_, POLLIN, 0};
  if (status_ || ::poll(&watched, 1, static_cast<int>(1000 * seconds)) <= 0) return status_;
  std::array<char, 4096> block;
  const ssize_t length = ::read(output_, block.data(), block.size());
  for (ssize_t index = 0; index < length; ++index) {
    if (block[index] == '\n') {
      line_ = std::exchange(unfinished_, "");
    } else {
      unfinished_ += block[index];
    }
  }
  if (int status = 0; length == 0 && (::waitpid(id_, &status, 0) == id_ || errno == ECHILD)) status_ = status;
  return status_;
}

std::int64_t Process::resident_bytes() const {
  std::int64_t mapped = 0;
  std::int64_t resident = 0;
  std::ifstream(fmt::format("/proc/{}/statm", id_)) >> mapped >> resident;
  return resident * ::sysconf(_SC_PAGESIZE);
}

void Process::signal(int number) const {
  if (!status_) ::kill(id_, number);
}

void exit_with_parent() {
  const char* parent = std::getenv("GRIDWRIGHT_PARENT");
  if (parent == nullptr) return;
  ::prctl(PR_SET_NAME, "gridwright");
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (std::to_string(::getppid()) != parent) std::_Exit(1);
}

const std::atomic<bool>& catch_termination() {
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, [](int /*number*/) { terminated = true; });
  std::signal(SIGPIPE, SIG_IGN);
  return terminated;
}

TemporaryFolder::TemporaryFolder(const std::string& parent) : path(parent + "/gridwright-" + random_text(8)) {
  std::filesystem::create_directories(path);
  std::filesystem::permissions(path, std::filesystem::perms::owner_all);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

}  // namespace gridwright::service
