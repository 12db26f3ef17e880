#include "service/worker/job_process.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "core/io/files.hpp"
#include "core/memory.hpp"
#include "jobs/task.hpp"
#include "service/http/throttle.hpp"
#include "service/service.hpp"
#include "service/worker/process.hpp"

namespace gridwright::service {
namespace {

/// After its time is up or it is cancelled, a job has this long to write its best answer.
constexpr double grace_seconds = 5;
/// SQLite stores no larger value.
constexpr std::size_t most_answer_bytes = 900'000'000;

constexpr int time_is_up_signal = SIGUSR1;
constexpr int cancel_signal = SIGUSR2;

/// The exit status of a job that has found the disk full, as EX_TEMPFAIL in sysexits.h.
constexpr int disk_full_status = 75;

/// The parent polls the memory in use. This limit also stops an allocation that grows too fast for polling.
/// A sanitizer maps terabytes of shadow memory, so its builds go without.
void cap_memory([[maybe_unused]] rlim_t bytes) {
#ifndef GRIDWRIGHT_SANITIZED
  const rlim_t mapped = 2 * bytes + 1000 * megabyte;  // Stacks and reserves are mapped but mostly unused.
  const rlimit limit{mapped, mapped};
  ::setrlimit(RLIMIT_DATA, &limit);
#endif
}

}  // namespace

std::string to_cbor(const Json& answer) {
  std::string bytes;
  Json::to_cbor(answer, bytes);
  return bytes;
}

void write_scratch(const std::string& path, std::string_view content) {
  if (!std::ofstream(path, std::ios::binary).write(content.data(), std::ssize(content)).flush())
    throw std::system_error(errno, std::generic_category(), "Cannot write '" + path + "'");
}

std::optional<std::string> run_in_subprocess(const Json& task, const std::string& inputs, int threads,
                                             const std::function<Instruction(const Json&)>& report) {
  const TemporaryFolder folder(inputs);
  write_scratch(folder.path + "/task", to_line(task));
  Process process({"job", folder.path, "--threads", std::to_string(threads)});
  Clock::time_point deadline = in_seconds(task["seconds"]);
  int stop_signal = time_is_up_signal;
  Clock::time_point next_report = in_seconds(0.25);
  std::optional<int> status;
  while (!(status = process.wait(0.02))) {
    const double overdue = seconds_since(deadline);
    if (overdue > grace_seconds) return to_cbor(failed_answer(past_time(task)));
    if (overdue > 0) process.signal(stop_signal);
    if (process.resident_bytes() > task["bytes"]) return to_cbor(failed_answer(past_memory(task)));
    if (Clock::now() < next_report) continue;
    Json progress = Json::parse(process.last_line(), nullptr, false);
    if (!progress.is_object()) progress = {{"phase", "reading"}};
    const Instruction instruction = report(progress);
    if (instruction == Instruction::kill) return std::nullopt;
    if (instruction == Instruction::cancel && overdue < 0) {
      deadline = Clock::now();
      stop_signal = cancel_signal;
    }
    next_report = in_seconds(0.25);
  }
  if (*status == 0) {
    if (std::filesystem::file_size(folder.path + "/answer") <= most_answer_bytes)
      return read_file(folder.path + "/answer", most_answer_bytes);
    return to_cbor(failed_answer(
        {"past-limit", "The result is past the limit of 900 MB.", "Use longer steps, or the command line."}));
  }
  if (WIFEXITED(*status) && WEXITSTATUS(*status) == disk_full_status)
    throw std::system_error(ENOSPC, std::generic_category(), "Cannot write the job's files");
  const int signal = WIFSIGNALED(*status) ? WTERMSIG(*status) : 0;
  if (signal == stop_signal) return to_cbor(failed_answer(past_time(task)));
  if (signal == SIGKILL || signal == SIGTERM || signal == SIGINT) return std::nullopt;
  return to_cbor(failed_answer(
      {"internal", fmt::format("The job's process ended with signal {}, status {}.", signal, WEXITSTATUS(*status)),
       "The worker's log may say more."}));
}

void run_job(const std::string& folder, int threads) {
  exit_with_parent();
  static std::atomic<bool> stop = false;
  static std::atomic<bool> is_time_up = false;
  std::signal(time_is_up_signal, [](int /*number*/) { stop = is_time_up = true; });
  std::signal(cancel_signal, [](int /*number*/) { stop = true; });
  const Json task = Json::parse(std::ifstream(folder + "/task"));
  cap_memory(task["bytes"]);
  set_memory_limit(task["bytes"]);
  std::mutex mutex;
  Clock::time_point next;
  const auto tell = [&](const Json& progress) {
    const std::scoped_lock lock(mutex);
    if (Clock::now() < next) return;
    next = in_seconds(0.1);
    std::puts(to_line(progress).c_str());
    std::fflush(stdout);
  };
  const TaskContext context{
      std::filesystem::path(folder).parent_path(), folder + "/out", threads, &stop, &is_time_up, tell};
  try {
    write_scratch(folder + "/answer", to_cbor(perform(task, context)));
  } catch (const std::system_error& error) {
    if (is_disk_full(error)) std::_Exit(disk_full_status);
    throw;
  }
}

}  // namespace gridwright::service
