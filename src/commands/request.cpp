#include "commands/request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/access.hpp"
#include "commands/table.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "input/design.hpp"

namespace gridwright {
namespace {

Place place_in_job(const std::string& option) { return {.field = "options." + option}; }

const Option& job_option(const Command& command, const std::string& name) {
  std::vector<std::string> names;
  for (const Option& option : command.options) {
    if (!option.is_for_jobs) continue;
    if (option.name == name) return option;
    names.push_back(option.name);
  }
  refuse({}, {"not-applicable", fmt::format("{} has no such option.", command.name), suggest(name, names)});
}

/// Checks that an option is required, needed or excluded as the table says.
void check_presence(const Command& command, const Option& option, const Json& given) {
  const Place place = place_in_job(option.name);
  if (!given.contains(option.name)) {
    if (!option.is_required) return;
    refuse(place, {"missing-key", fmt::format("{} needs this option.", command.name), option.help_text() + "."});
  }
  if (!option.needs.empty() && !given.contains(option.needs))
    refuse(place, {"not-applicable", fmt::format("This has no effect without {}.", option.needs),
                   fmt::format("Add {}, or remove {}.", option.needs, option.name)});
  if (!option.excludes.empty() && given.contains(option.excludes))
    refuse(place, {"conflict", fmt::format("This cannot be combined with {}.", option.excludes), "Remove one."});
}

}  // namespace

CommandRequest CommandRequest::from_job(const std::string& command, const Json& options) {
  CommandRequest request(find_command(command));
  for (const auto& given : options.items())
    at(place_in_job(given.key()), [&] { request.set(job_option(request.command(), given.key()), given.value()); });
  for (const Option& option : request.command().options) check_presence(request.command(), option, options);
  return request;
}

void CommandRequest::set(const Option& option, const Json& given) {
  const std::optional<Json> checked = read_value(option.value, given);
  if (!checked)
    refuse({}, {"wrong-shape", fmt::format("{} cannot take this as {}.", command_->name, given.type_name()),
                fmt::format("See gridwright {} --help.", command_->name)});
  Json& stored = values_[option.name];
  if (stored.is_array()) {
    stored.insert(stored.end(), checked->begin(), checked->end());
  } else {
    stored = *checked;
  }
}

Json CommandRequest::job_options() const {
  Json options = values_;
  for (const Option& option : command_->options) {
    if (!option.is_for_jobs) options.erase(option.name);
  }
  return options;
}

void CommandRequest::store_values(std::any& target) const {
  for (const Option& option : command_->options) {
    if (values_.contains(option.name)) option.value.store(target, values_[option.name]);
  }
}

std::vector<Scenario> CommandRequest::load() const {
  std::vector<Scenario> loaded;
  if (command_->input == Command::Input::technologies) return loaded;
  const auto changes = get<ScenarioOptions>();
  for (const std::string& path : paths) {
    Scenario scenario = Scenario::load(path, changes.overrides);
    if (changes.sizes) scenario = scenario.with_sizes(*changes.sizes);
    if (!changes.sizes_file.empty()) {
      const Design design = read_design(changes.sizes_file);
      scenario = scenario.with_sizes({design.begin(), design.end()});
    }
    loaded.push_back(scenario);
  }
  return loaded;
}

BatchStudyPointer CommandRequest::study(const std::vector<Scenario>& scenarios) const {
  std::vector<SharedSystem> systems;
  std::transform(scenarios.begin(), scenarios.end(), std::back_inserter(systems), Access::system);
  return command_->study(systems, *this);
}

}  // namespace gridwright
