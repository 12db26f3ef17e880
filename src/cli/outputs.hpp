#pragma once

#include "api/result_folder.hpp"
#include "cli/commands.hpp"

namespace gridwright::cli {

/// Where a study keeps its finished points in the folder of `--out`.
inline constexpr const char* journal_name = "unfinished.jsonl";

/// The folder of `--out`, with all inputs of the command. Throws InputError if `--out` or `--next-state` would
/// overwrite one, and std::system_error if they cannot be written, so that no solve is wasted.
ResultFolder checked_outputs(const Arguments& arguments, const std::vector<Scenario>& scenarios);

}  // namespace gridwright::cli
