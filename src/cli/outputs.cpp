#include "cli/outputs.hpp"

#include <filesystem>

#include "api/access.hpp"
#include "core/diagnostics.hpp"
#include "core/io/files.hpp"

namespace gridwright::cli {
namespace {

/// The files that the command writes apart from those that every result has.
std::vector<std::string> result_names(const Command& command, const std::vector<Scenario>& scenarios) {
  if (command.study) return {"table.csv", journal_name};
  std::vector<std::string> names;
  if (command.extra_files) names = command.extra_files(*Access::system(scenarios.front()));
  names.insert(names.begin(), "dispatch.csv");
  return names;
}

void check_next_state(const TerminalOptions& terminal, const InputFiles& inputs) {
  const std::string target = write_target(terminal.next_state);
  inputs.protect_from(terminal.next_state, "Name another file for --next-state.");
  check_writable(std::filesystem::path(target).parent_path());
  if (terminal.out.empty()) return;
  std::vector<std::string> names(ResultFolder::common_names.begin(), ResultFolder::common_names.end());
  names.emplace_back("dispatch.csv");
  for (const std::string& name : names) {
    if (target == write_target(std::filesystem::path(terminal.out) / name))
      refuse({terminal.next_state}, {"conflict", "--out writes this file too.", "Name another for --next-state."});
  }
}

}  // namespace

ResultFolder checked_outputs(const CommandRequest& request, const std::vector<Scenario>& scenarios) {
  const Command& command = request.command();
  const auto terminal = request.get<TerminalOptions>();
  ResultFolder folder{.path = terminal.out, .next_state = terminal.next_state};
  for (const std::string& path : request.paths) folder.inputs.add(path);
  for (const Scenario& scenario : scenarios) folder.inputs.add(Access::inputs(scenario));
  folder.inputs.add(request.get<ScenarioOptions>().sizes_file);
  // A chain of plans overwrites its state on purpose, so --next-state is checked before --state becomes an input.
  if (!terminal.next_state.empty()) check_next_state(terminal, folder.inputs);
  for (const Option& option : command.options) {
    if (const Json path = request.value(option); option.value.type == ValueType::file && path.is_string())
      folder.inputs.add(path.get<std::string>());
  }
  if (terminal.out.empty()) return folder;
  if (command.study) folder.inputs.add(request.study(scenarios)->inputs());
  folder.check(result_names(command, scenarios));
  check_writable(terminal.out);
  return folder;
}

}  // namespace gridwright::cli
