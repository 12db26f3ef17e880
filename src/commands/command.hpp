#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "commands/option.hpp"
#include "gridwright/gridwright.hpp"
#include "studies/batch/batch_study.hpp"

namespace gridwright {

class CommandRequest;

/// The highest value of `--threads`.
inline constexpr int most_threads = 4096;

/// The options that change a scenario when it is loaded.
struct ScenarioOptions {
  std::vector<std::string> overrides;
  std::string sizes_file;                              ///< The path of an earlier summary.
  std::optional<std::map<std::string, double>> sizes;  ///< The sizes themselves, as a job may give them.
};

/// The options that only the command line has.
struct TerminalOptions {
  bool json = false;
  std::string out;
  std::string next_state;
  std::string server;
};

/// A command that works on scenarios, with all that the command line, the service and Python need to offer it.
///
/// A command has `solve` if it gives one result, or `study` if it gives a table of points. With neither, it only
/// reads and checks its scenario.
struct Command {
  enum class Input { scenario, scenarios, technologies };

  std::string name;
  std::string title;     ///< What the web application calls a run of it.
  std::string summary;   ///< One line for `--help`, and the first line of the Python docstring.
  std::string examples;  ///< The end of `--help`.
  Input input = Input::scenario;
  std::vector<Option> options;  ///< In the order of `--help`.

  std::function<Result(const Scenario&, const CommandRequest&, const Options&)> solve;
  /// The systems are the request's scenarios. There are none if the input is a file of technologies.
  std::function<BatchStudyPointer(const std::vector<SharedSystem>&, const CommandRequest&)> study;
  /// The files that `--out` gets apart from those of every result. It may be empty.
  std::function<std::vector<std::string>(const System&)> extra_files;

  /// Returns null if the command has no such option.
  [[nodiscard]] const Option* find_option(std::string_view option) const {
    for (const Option& each : options) {
      if (each.name == option) return &each;
    }
    return nullptr;
  }
};

}  // namespace gridwright
