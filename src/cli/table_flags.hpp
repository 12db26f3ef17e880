#pragma once

#include <CLI/CLI.hpp>
#include <string>

#include "commands/request.hpp"

/// Derives flags from the table of commands. Only command_line.cpp includes this header, because CLI11 is slow to
/// compile.
namespace gridwright::cli {

/// Adds a flag whose value CLI11 reads as a `Value`, and which the request then checks.
template <class Value>
CLI::Option* add_value_flag(CLI::App& app, CommandRequest& request, const Option& option, const std::string& help) {
  const auto store = [&request, &option](const Value& value) {
    try {
      request.set(option, Json(value));
    } catch (const InputError& error) {
      throw CLI::ValidationError(option.flag(), error.what());
    }
  };
  return app.add_option_function<Value>(option.flag(), store, help)->type_name(option.placeholder);
}

inline CLI::Option* add_table_flag(CLI::App& app, CommandRequest& request, const Option& option) {
  const std::string help = option.help_text();
  switch (option.value.type) {
    case ValueType::flag:
      return app.add_flag_function(
          option.flag(), [&request, &option](std::int64_t count) { request.set(option, count > 0); }, help);
    case ValueType::integer:
      return option.value.highest ? add_value_flag<std::int64_t>(app, request, option, help)
                                  : add_value_flag<std::uint64_t>(app, request, option, help);
    // CLI11 would split a bracketed value at its commas if it were bound to a vector, so each is read as one text.
    case ValueType::texts:
      return add_value_flag<std::string>(app, request, option, help + "; may be repeated")->trigger_on_parse();
    case ValueType::quantities: return add_value_flag<std::string>(app, request, option, help)->trigger_on_parse();
    default: return add_value_flag<std::string>(app, request, option, help);
  }
}

inline CLI::Option* add_input_files(CLI::App& app, CommandRequest& request) {
  const Command::Input input = request.command().input;
  if (input == Command::Input::scenarios) return app.add_option("scenarios", request.paths, "YAML or JSON files");
  const auto store = [&request](const std::string& path) { request.paths = {path}; };
  return input == Command::Input::scenario
             ? app.add_option_function<std::string>("scenario", store, "A YAML or JSON file")
             : app.add_option_function<std::string>("file", store, "A YAML or JSON file of technologies");
}

/// Adds the input files and all options of a request's command. Parsing then fills in the request.
inline void add_table_flags(CLI::App& app, CommandRequest& request) {
  const Command& command = request.command();
  add_input_files(app, request)->required()->type_name("FILE");
  for (const Option& option : command.options) add_table_flag(app, request, option)->required(option.is_required);
  const auto flag_of = [&](const std::string& name) { return app.get_option(Option{.name = name}.flag()); };
  for (const Option& option : command.options) {
    if (!option.needs.empty()) flag_of(option.name)->needs(flag_of(option.needs));
    if (!option.excludes.empty()) flag_of(option.name)->excludes(flag_of(option.excludes));
  }
}

}  // namespace gridwright::cli
