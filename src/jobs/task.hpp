#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <system_error>

#include "core/diagnostics.hpp"
#include "output/json.hpp"

/// What the process of a job does.
///
/// A task has `command`, `options`, the paths of its `scenarios`, `files` (a hash for each path), `seconds`, `bytes`
/// and `draft`. A study also has the `known` findings, and one of its points has its number as `point`.
///
/// An answer has `errors`; or `needs`, a number of further points; or a point's `finding`; or `summary`, `usable`,
/// `text`, `warnings`, `causes` and `files`, each of which is a list of parts.
namespace gridwright {

struct Workplace {
  std::string inputs;   ///< The folder of the task's files, by hash.
  std::string outputs;  ///< An empty folder.
  int threads = 0;
  const std::atomic<bool>* stop = nullptr;  ///< Set when the time is up.
  std::function<void(const Json&)> progress;
};

/// Confines this process to the task's files. Throws std::system_error if the disk is full, which is no answer.
Json perform(const Json& task, const Workplace& workplace);

/// The file among the inputs that drafts of the same scenario leave for each other.
std::string warm_start_name(const Json& task);

/// Whether a write has failed for lack of room: on the disk, in a quota or under a limit of file size.
bool is_disk_full(const std::system_error& error);

Json failed_answer(const Problem& problem);
Problem past_time(const Json& task);
Problem past_memory(const Json& task);

/// How a file is read: the `Preview` of the API.
Json preview(const std::string& path, const Json& options);

}  // namespace gridwright
