#pragma once

#include "api/result_folder.hpp"
#include "commands/request.hpp"

namespace gridwright::cli {

/// The name of a study's journal in the folder of `--out`.
inline constexpr const char* journal_name = "unfinished.jsonl";

/// Returns the folder of `--out`, which knows all inputs of the command. Call it before solving, so that no solve is
/// wasted. Throws InputError if `--out` or `--next-state` would overwrite an input, and std::system_error if they
/// cannot be written.
ResultFolder checked_outputs(const CommandRequest& request, const std::vector<Scenario>& scenarios);

}  // namespace gridwright::cli
