#pragma once

#include "service/routes/call.hpp"

namespace gridwright::service {

/// The scenarios of a request, and those of the caller's uploads that they may name. Use it within one transaction.
class Inputs {
 public:
  explicit Inputs(const Call& call);

  /// From the keys `scenario`, `scenario_id` with `revision`, or `scenario_file`. Throws InputError.
  void add_scenario(const Json& source, const std::string& path = "scenario.yaml");
  void add_upload(const std::string& path);
  /// Adds the uploads whose names stand in a text, and so on through those that can name others. It errs on the side of
  /// too many, which a job does not mind.
  void add_named_in(const std::string& text);
  /// Of `files`, a scenario and those that it names by a whole value: what may be passed on to others.
  [[nodiscard]] std::map<std::string, std::string> project(const std::string& path) const;

  [[nodiscard]] std::string content(const std::string& path) const;
  /// A file that is not stored yet is stored now.
  Number blob(const std::string& path);

  struct File {
    Number blob = 0;
    std::string text;  ///< If there is no blob.
  };
  std::map<std::string, File> files;  ///< By the paths under which they are read.
  std::vector<std::string> scenarios;

 private:
  const Call& call_;
  std::map<std::string, Number> uploads_;
};

/// A scenario that came as an object or as text.
std::string scenario_text(const Json& scenario);
/// The `Scenario` of the API, and its `blob`. A null revision is the latest. Throws a Refusal.
Json stored_scenario(const Call& call, const Json& id, const Json& revision);

}  // namespace gridwright::service
