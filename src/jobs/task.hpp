#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <system_error>

#include "core/diagnostics.hpp"
#include "output/json.hpp"

/// What the process of a job does: it reads a task and writes an answer. Both are JSON objects.
///
/// A task has `command`, `options`, the paths of its `scenarios`, `files` (a hash for each path), the limits `seconds`
/// and `bytes`, and `draft`. The task of a study's point also has `point`. From its second round on, the task of a
/// study has `checkpoint` and `solved`, which lists each earlier `point` with its `answer`. If the study is
/// `cancelled`, the answers of its unfinished points are empty.
///
/// An answer has one of these sets of keys:
/// - `errors`, if the task failed;
/// - `points` and `checkpoint`, for the next round of a study;
/// - `row`, for a point;
/// - `summary`, `usable`, `text`, `warnings`, `causes` and `files`, for a result. Each file is a list of parts.
namespace gridwright {

/// What a task gets from the process that runs it.
struct TaskContext {
  std::string inputs;   ///< The folder that holds the task's files under their hashes.
  std::string outputs;  ///< An empty folder.
  int threads = 0;
  const std::atomic<bool>* stop = nullptr;  ///< Set when the time is up, or the job is cancelled.
  const std::atomic<bool>* is_time_up = nullptr;
  std::function<void(const Json&)> progress;
};

/// Runs a task and returns its answer. From then on, this process can read only the task's files. A full disk is not an
/// answer, and throws std::system_error.
Json perform(const Json& task, const TaskContext& context);

/// The name of the file in `inputs` through which drafts of the same scenario share a warm start.
std::string warm_start_name(const Json& task);

/// Whether a write has failed because of a full disk, a quota or a limit on file size.
bool is_disk_full(const std::system_error& error);

Json failed_answer(const Problem& problem);
Problem past_time(const Json& task);
Problem past_memory(const Json& task);

/// Reads a data file, and returns the API's `Preview` object.
Json preview(const std::string& path, const Json& options);
/// Reads a scenario with the files that it extends and its tables of members, and returns the API's outline.
Json outline(const std::string& path);

}  // namespace gridwright
