#pragma once

namespace gridwright::cli {

/// Takes the arguments of `main`, and returns the exit status. Every failure is reported on standard error.
int run_command_line(int count, char** words);

}  // namespace gridwright::cli
