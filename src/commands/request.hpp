#pragma once

#include <any>
#include <string>
#include <vector>

#include "commands/command.hpp"

namespace gridwright {

/// A command with its input files and the options that were given, whether by flags, by a job or by a Python call.
/// Every option in it has passed the checks of the table. The functions that set or load throw InputError.
class CommandRequest {
 public:
  explicit CommandRequest(const Command& command) : command_(&command) {}
  /// Reads the `options` of a job. A fault has the field "options.NAME".
  static CommandRequest from_job(const std::string& command, const Json& options);

  [[nodiscard]] const Command& command() const { return *command_; }

  /// Sets one of the command's options. If it is a list that was set before, the values are appended.
  /// A fault has no place, which the caller adds in its own terms. A value of the wrong type has the code
  /// "wrong-shape".
  void set(const Option& option, const Json& given);
  /// The checked value of an option, or null if it was not given.
  [[nodiscard]] Json value(const Option& option) const { return values_.value(option.name, Json()); }
  /// The `options` of the job that does the same.
  [[nodiscard]] Json job_options() const;

  /// A struct with its defaults, and with the value of each given option that is bound to one of its members.
  template <class Target>
  [[nodiscard]] Target get() const {
    std::any target = Target{};
    store_values(target);
    return std::any_cast<Target>(std::move(target));
  }

  /// The scenarios at `paths`, with the overrides and sizes applied. A file of technologies gives none.
  [[nodiscard]] std::vector<Scenario> load() const;
  /// The study of a command that has one.
  [[nodiscard]] BatchStudyPointer study(const std::vector<Scenario>& scenarios) const;

  std::vector<std::string> paths;  ///< The input files. There are several only if the command takes several.

 private:
  void store_values(std::any& target) const;

  const Command* command_;
  Json values_ = Json::object();
};

}  // namespace gridwright
