#pragma once

#include <functional>
#include <optional>
#include <string>

#include "output/json.hpp"

/// A task in a process of its own, under its limits. Answers travel as CBOR.
namespace gridwright::service {

std::string to_cbor(const Json& answer);
/// Writes a file that no one needs after a crash. Throws std::system_error.
void write_scratch(const std::string& path, std::string_view content);

/// `inputs` holds the task's files by hash. `go_on` is given the progress four times a second.
/// Absent if `go_on` said no, or something else killed the process. Throws std::system_error if the disk is full.
std::optional<std::string> run_in_subprocess(const Json& task, const std::string& inputs, int threads,
                                             const std::function<bool(const Json& progress)>& should_continue);

}  // namespace gridwright::service
