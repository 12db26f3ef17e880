#include "cli/outputs.hpp"

#include <filesystem>

#include "api/access.hpp"
#include "core/diagnostics.hpp"
#include "core/io/files.hpp"
#include "output/result/trade_views.hpp"
#include "studies/batch/sweep/sweep_inputs.hpp"

namespace gridwright::cli {
namespace {

/// The files that the command writes beside those that all results have.
std::vector<std::string> result_names(const Arguments& arguments, const std::vector<Scenario>& scenarios) {
  if (arguments.is_study()) return {"table.csv", journal_name};
  std::vector<std::string> names{"dispatch.csv"};
  if (arguments.command == "plan") names.emplace_back("state.json");
  const std::optional<Market>& market = Access::system(scenarios.front())->market;
  if (arguments.command == "trade" && market) {
    for (std::size_t index = 0; index < market->auctions.size(); ++index)
      names.push_back(schedule_name(index, market->auctions[index].name));
  }
  return names;
}

void check_next_state(const Arguments& arguments, const InputFiles& inputs) {
  const std::string target = write_target(arguments.next_state);
  inputs.protect_from(arguments.next_state, "Name another file for --next-state.");
  check_writable(std::filesystem::path(target).parent_path());
  if (arguments.out.empty()) return;
  std::vector<std::string> names(ResultFolder::common_names.begin(), ResultFolder::common_names.end());
  names.emplace_back("dispatch.csv");
  for (const std::string& name : names) {
    if (target == write_target(std::filesystem::path(arguments.out) / name))
      refuse({arguments.next_state}, {"conflict", "--out writes this file too.", "Name another for --next-state."});
  }
}

}  // namespace

ResultFolder checked_outputs(const Arguments& arguments, const std::vector<Scenario>& scenarios) {
  ResultFolder folder{.path = arguments.out, .next_state = arguments.next_state};
  for (const std::string& path : arguments.scenarios) folder.inputs.add(path);
  for (const Scenario& scenario : scenarios) folder.inputs.add(Access::inputs(scenario));
  folder.inputs.add(arguments.sizes);
  // A chain of plans replaces its state on purpose, so only the other inputs are kept from --next-state.
  if (!arguments.next_state.empty()) check_next_state(arguments, folder.inputs);
  folder.inputs.add(arguments.state);
  if (arguments.out.empty()) return folder;
  if (arguments.command == "sweep")
    folder.inputs.add(sweep_inputs(*Access::system(scenarios.front()), arguments.sweep));
  folder.check(result_names(arguments, scenarios));
  check_writable(arguments.out);
  return folder;
}

}  // namespace gridwright::cli
