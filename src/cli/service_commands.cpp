#include <fmt/core.h>

#include "cli/handlers.hpp"
#include "cli/heap.hpp"
#include "cli/outputs.hpp"
#include "cli/terminal.hpp"
#include "core/diagnostics.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "service/client/remote.hpp"
#include "service/service.hpp"

namespace gridwright::cli {
namespace {

/// The token comes from the environment, because other users of a machine can read a process's flags.
std::string token() {
  const char* given = std::getenv("GRIDWRIGHT_TOKEN");
  if (given == nullptr || trim(given).empty())
    refuse({}, {"no-token", "The variable GRIDWRIGHT_TOKEN is not set.",
                "Set it to a token from gridwright user add, or from the account page."});
  return printable(trim(given));
}

}  // namespace

Exit run_on_server(const CommandRequest& request) {
  const auto terminal = request.get<TerminalOptions>();
  const bool wants_files = !terminal.out.empty() || !terminal.next_state.empty();
  const ResultFolder folder = wants_files ? checked_outputs(request, request.load()) : ResultFolder();
  const service::RemoteResult result = [&] {
    ProgressLine line("", "Ctrl-C keeps what the job has found");
    const Options running{.stop = &catch_interrupt(),
                          .progress = [&](const Progress& progress) { line.show(progress); }};
    return service::run_remotely(request, running, terminal.server, token(), wants_files);
  }();
  if (result.is_cancelled) {
    tell("stopped", "The job was cancelled.");
    return failure;
  }
  tell("warning", result.warnings);
  tell(result.status, result.causes);
  print(terminal.json ? result.json : result.text);
  if (result.status == name_of(Status::stopped)) return failure;
  if (!terminal.out.empty()) folder.write(result.files);
  if (!terminal.next_state.empty() && result.files.contains("state.json"))
    write_file(terminal.next_state, result.files.at("state.json"));
  return result.is_usable ? success : no_answer;
}

Exit run_serve(const Arguments& arguments) { service::serve(arguments.settings, print); }

Exit run_worker(const Arguments& arguments) {
  service::work(arguments.settings, token());
  return success;
}

Exit run_job(const Arguments& arguments) {
  prepare_heap();
  service::run_job(arguments.file, arguments.settings.threads);
  return success;
}

Exit run_user(const Arguments& arguments) {
  print(service::manage_user(arguments.settings.data, arguments.user_action, arguments.user, arguments.is_worker));
  return success;
}

Exit run_backup(const Arguments& arguments) {
  service::back_up(arguments.settings.data, arguments.file);
  print(fmt::format("Wrote {}.\n", printable(arguments.file)));
  return success;
}

}  // namespace gridwright::cli
