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

/// What is to become of a running task.
enum class Instruction {
  proceed,
  cancel,  ///< It hands in the best answer that it has.
  kill,
};

/// Returns the task's answer. The folder `inputs` holds the task's files under their hashes. `report` gets the progress
/// four times a second. The result is absent if the process was killed, on its instruction or from outside. Throws
/// std::system_error if the disk is full.
std::optional<std::string> run_in_subprocess(const Json& task, const std::string& inputs, int threads,
                                             const std::function<Instruction(const Json& progress)>& report);

}  // namespace gridwright::service
