#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/request.hpp"
#include "readers/options.hpp"
#include "service/settings.hpp"

namespace gridwright::cli {

/// The exit status of the process.
enum Exit { success = 0, failure = 1, bad_input = 2, no_answer = 3 };

/// The flags of the commands that only the command line has. Each of them reads its own members.
/// The commands in the table of commands get a CommandRequest instead.
struct Arguments {
  bool json = false;
  std::string out;
  std::string file;
  std::string template_name;
  std::string origin;  ///< The program that an import is from.
  bool is_exact = false;
  ReadOptions reading;
  std::string unit;
  std::optional<double> tilt;
  std::optional<double> azimuth;
  std::optional<double> latitude;
  std::optional<double> longitude;
  std::string sky = "perez";
  service::Settings settings;
  std::string user_action;
  std::string user;
  bool is_worker = false;
};

/// Runs any command of the table, here or on the server that `--server` names.
Exit run_request(const CommandRequest& request);
Exit run_on_server(const CommandRequest& request);
/// `request` names the scenario in the same way as for `check`.
Exit run_export(const CommandRequest& request, const std::string& file);

Exit run_serve(const Arguments& arguments);
Exit run_worker(const Arguments& arguments);
Exit run_job(const Arguments& arguments);
Exit run_user(const Arguments& arguments);
Exit run_backup(const Arguments& arguments);
Exit run_import(const Arguments& arguments);
Exit run_init(const Arguments& arguments);
Exit run_series(const Arguments& arguments);
Exit run_weather(const Arguments& arguments);
Exit run_schema(const Arguments& arguments);
Exit run_reference(const Arguments& arguments);
Exit run_describe(const Arguments& arguments);

/// A line for each template: its name and what it shows.
std::string template_list();

}  // namespace gridwright::cli
