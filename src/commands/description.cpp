#include "commands/description.hpp"

#include "commands/table.hpp"

namespace gridwright {

NLOHMANN_JSON_SERIALIZE_ENUM(ValueType, {{ValueType::flag, "flag"},
                                         {ValueType::integer, "integer"},
                                         {ValueType::text, "text"},
                                         {ValueType::file, "file"},
                                         {ValueType::word, "word"},
                                         {ValueType::quantity, "quantity"},
                                         {ValueType::texts, "texts"},
                                         {ValueType::quantities, "quantities"},
                                         {ValueType::sizes, "sizes"}})
NLOHMANN_JSON_SERIALIZE_ENUM(PythonParameter::Kind, {{PythonParameter::Kind::keyword, "keyword"},
                                                     {PythonParameter::Kind::positional, "positional"},
                                                     {PythonParameter::Kind::solver_option, "solver_option"},
                                                     {PythonParameter::Kind::absent, "absent"}})
NLOHMANN_JSON_SERIALIZE_ENUM(Command::Input, {{Command::Input::scenario, "scenario"},
                                              {Command::Input::scenarios, "scenarios"},
                                              {Command::Input::technologies, "technologies"}})

namespace {

Json describe(const Option& option) {
  const Binding& value = option.value;
  const PythonParameter& python = option.python;
  return {{"name", option.name},
          {"flag", option.flag()},
          {"type", value.type},
          {"default", value.default_value},
          {"lowest", value.lowest},
          {"highest", value.highest ? Json(*value.highest) : Json()},
          {"unit", value.measure.bare},
          {"words", value.words},
          {"placeholder", option.placeholder},
          {"help", option.help_text()},
          {"required", option.is_required},
          {"for_jobs", option.is_for_jobs},
          {"python",
           {{"kind", python.kind},
            {"name", python.name.empty() ? option.name : python.name},
            {"hint", python.hint},
            {"converter", python.converter},
            {"note", python.note}}}};
}

const char* result_of(const Command& command) {
  if (command.solve) return "result";
  return command.study ? "study" : "none";
}

}  // namespace

std::string describe_commands() {
  Json commands = Json::array();
  for (const Command& command : command_table()) {
    Json options = Json::array();
    for (const Option& option : command.options) options.push_back(describe(option));
    commands.push_back({{"name", command.name},
                        {"title", command.title},
                        {"summary", command.summary},
                        {"input", command.input},
                        {"gives", result_of(command)},
                        {"options", options}});
  }
  return to_text(commands);
}

}  // namespace gridwright
