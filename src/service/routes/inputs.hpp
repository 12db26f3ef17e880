#pragma once

#include "service/routes/call.hpp"

namespace gridwright::service {

/// Collects the scenarios of a request and the caller's uploads that they may refer to. Use it within one transaction.
class Inputs {
 public:
  explicit Inputs(const Call& call);

  /// Adds the scenario that `source` gives as `scenario`, `scenario_id` with `revision`, or `scenario_file`. Throws
  /// InputError.
  void add_scenario(const Json& source, const std::string& path = "scenario.yaml");
  void add_upload(const std::string& path);
  /// Adds the uploads whose names occur in a text, and then those that they name in turn. It may add too many, which
  /// does a job no harm.
  void add_named_in(const std::string& text);
  /// Adds the scenarios and files of an earlier job, as they were when it was accepted.
  void add_job(Number job);

  [[nodiscard]] std::string content(const std::string& path) const;
  /// Returns a file's blob, and stores the file first if it has none.
  Number blob(const std::string& path);

  struct File {
    Number blob = 0;
    std::string text;  ///< The content, if there is no blob.
  };
  std::map<std::string, File> files;  ///< The keys are the paths that the job reads.
  std::vector<std::string> scenarios;

 private:
  const Call& call_;
  std::map<std::string, Number> uploads_;
};

/// The text of a scenario that was sent as an object or as text.
std::string scenario_text(const Json& scenario);
/// The caller's scenarios without their text, the last changed first.
Json stored_scenarios(const Call& call);
/// Returns the API's `Scenario` object with its `blob`. A null revision means the latest. Throws a Refusal if there is
/// none.
Json stored_scenario(const Call& call, const Json& id, const Json& revision);

}  // namespace gridwright::service
