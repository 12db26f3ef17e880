#pragma once

#include "commands/command.hpp"

namespace gridwright {

/// Every command that can run as a job, in the order of `--help`.
///
/// The command line, the checks of jobs and the Python module read this table at run time. `make docs` writes the
/// Python functions, the TypeScript types, the options in openapi.yaml and the manual's list of options from it.
const std::vector<Command>& command_table();

/// Throws InputError if there is no such command.
const Command& find_command(std::string_view name);

}  // namespace gridwright
