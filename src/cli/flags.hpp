#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>

#include "cli/handlers.hpp"
#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"

/// Flags for the commands that only the command line has. Only command_line.cpp includes this header, because CLI11 is
/// slow to compile.
namespace gridwright::cli {

/// Reads the value of a flag that is a quantity, such as "0.1%" or "5 min".
inline double read_amount(const std::string& flag, const std::string& text, const Measure& measure) {
  try {
    return amount_in(text, measure);
  } catch (const InputError& error) {
    throw CLI::ValidationError(flag, error.what());
  }
}

inline CLI::Option* add_text(CLI::App& command, const std::string& flag, const std::string& value,
                             const std::string& help, const std::function<void(const std::string&)>& read) {
  return command.add_option_function<std::string>(flag, read, help)->type_name(value);
}

inline CLI::Option* add_count(CLI::App& command, const std::string& flag, const std::string& value,
                              const std::string& help, int& count, int lowest, int highest) {
  return command.add_option(flag, count, help)->type_name(value)->check(CLI::Range(lowest, highest).description(""));
}

/// CLI11 would split a bracketed value at its commas if it were bound to a vector, so each is read as one text.
inline void add_repeated(CLI::App& command, const std::string& flag, const std::string& value, const std::string& help,
                         std::vector<std::string>& values) {
  add_text(command, flag, value, help + "; may be repeated", [&values](const std::string& text) {
    values.push_back(text);
  })->trigger_on_parse();
}

inline void add_data(CLI::App& command, service::Settings& settings) {
  command.add_option("--data", settings.data, "The folder in which the server keeps everything")
      ->required()
      ->type_name("DIR");
}

inline void add_working(CLI::App& command, service::Settings& settings) {
  command.add_option("--queue", settings.queue, "A NATS server with JetStream, as nats://HOST:4222 or tls://HOST:4222")
      ->type_name("URL")
      ->check([](const std::string& url) {
        return url.starts_with("nats://") || url.starts_with("tls://") ? ""
                                                                       : "This has to begin with nats:// or tls://.";
      });
  add_count(command, "--threads", "N", "The most cores that a job uses (all)", settings.threads, 0, most_threads);
  command.add_option("--lease", settings.lease_seconds)->check(CLI::Range(0.5, 3600.0))->group("");
}

inline void add_serving(CLI::App& command, service::Settings& settings) {
  add_data(command, settings);
  add_count(command, "--port", "N", "0 takes any that is free (8080)", settings.port, 0, 65535);
  command.add_option("--host", settings.host, "The address to listen on (127.0.0.1)")->type_name("ADDRESS");
  command.add_option("--url", settings.url, "The address under which users reach it, if behind a proxy")
      ->type_name("URL");
  add_count(command, "--workers", "N", "How many to start here (one a core)", settings.workers, 0, 100);
  add_working(command, settings);
  add_text(command, "--job-time", "SECONDS", "The longest that a job or a study's point runs (600)",
           [&settings](const std::string& text) {
             settings.job_seconds = read_amount("--job-time", text, seconds_measure);
           });
  constexpr int highest = 1'000'000'000;
  add_count(command, "--job-memory", "MB", "The most memory of a job (4000)", settings.job_megabytes, 1, highest);
  add_count(command, "--upload-size", "MB", "The largest upload (50)", settings.upload_megabytes, 1, 200);
  add_count(command, "--storage", "MB", "The most that a user stores (5000)", settings.storage_megabytes, 1, highest);
  add_count(command, "--queue-length", "N", "The most unfinished jobs of a user (1000)", settings.queue_length, 1,
            highest);
  add_count(command, "--rate", "N", "A user's requests a second, averaged over ten (200)", settings.rate, 1, highest);
  add_count(command, "--sign-up", "N", "Let visitors make up to this many accounts themselves (0)", settings.sign_ups,
            0, highest);
  add_count(command, "--sign-up-storage", "MB", "The most that such an account stores (200)",
            settings.sign_up_megabytes, 1, highest);
  add_text(command, "--sign-up-time", "SECONDS", "The solver time of such an account in a day (1800)",
           [&settings](const std::string& text) {
             settings.sign_up_seconds = read_amount("--sign-up-time", text, seconds_measure);
           });
}

}  // namespace gridwright::cli
