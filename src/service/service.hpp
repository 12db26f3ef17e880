#pragma once

#include <functional>
#include <string>
#include <vector>

#include "service/settings.hpp"

/// The entry points that the command line calls. All of them throw InputError.
namespace gridwright::service {

/// Serves until SIGINT or SIGTERM, and then ends the process. `announce` gets the lines for the terminal.
[[noreturn]] void serve(Settings settings, const std::function<void(const std::string&)>& announce);

/// Runs the jobs of the server at `url` until SIGINT or SIGTERM. `data` is for temporary files.
void work(const Settings& settings, const std::string& token);

/// The main function of a job's process. It reads the task in `folder`, and writes the answer there.
void run_job(const std::string& folder, int threads);

/// Carries out `user ACTION NAME`, and returns what to print.
std::string manage_user(const std::string& data, const std::string& action, const std::string& name, bool is_worker);

void back_up(const std::string& data, const std::string& file);

}  // namespace gridwright::service
