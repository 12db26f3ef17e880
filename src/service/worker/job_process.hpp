#pragma once

#include <functional>
#include <optional>
#include <string>

#include "output/json.hpp"

/// Runs a task in a process of its own, under its limits of time and memory. Answers are encoded as CBOR.
namespace gridwright::service {

std::string to_cbor(const Json& answer);
/// Writes a temporary file, without syncing it to the disk. Throws std::system_error.
void write_scratch(const std::string& path, std::string_view content);

/// Returns the task's answer. The folder `inputs` holds the task's files under their hashes. `should_continue` gets the
/// progress four times a second. The result is absent if it returned false, or if the process was killed from outside.
/// Throws std::system_error if the disk is full.
std::optional<std::string> run_in_subprocess(const Json& task, const std::string& inputs, int threads,
                                             const std::function<bool(const Json& progress)>& should_continue);

}  // namespace gridwright::service
