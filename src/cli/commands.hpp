#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/order.hpp"
#include "readers/options.hpp"
#include "service/settings.hpp"

namespace gridwright::cli {

enum Exit { success = 0, failure = 1, bad_input = 2, no_answer = 3 };

/// Everything that the command line can say. Each command reads its own part.
struct Arguments : Order {
  bool json = false;
  std::string out;
  std::string server;
  std::string next_state;
  std::string file;
  std::string template_name;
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

Exit run_solve(const Arguments& arguments);
Exit run_study(const Arguments& arguments);
Exit run_on_server(const Arguments& arguments);
Exit run_serve(const Arguments& arguments);
Exit run_worker(const Arguments& arguments);
Exit run_job(const Arguments& arguments);
Exit run_user(const Arguments& arguments);
Exit run_backup(const Arguments& arguments);
Exit run_check(const Arguments& arguments);
Exit run_export(const Arguments& arguments);
Exit run_import(const Arguments& arguments);
Exit run_init(const Arguments& arguments);
Exit run_series(const Arguments& arguments);
Exit run_weather(const Arguments& arguments);
Exit run_schema(const Arguments& arguments);
Exit run_reference(const Arguments& arguments);

/// A line for each template: its name and what it shows.
std::string template_list();

}  // namespace gridwright::cli
