#pragma once

#include <map>
#include <string>
#include <vector>

#include "commands/request.hpp"

namespace gridwright::service {

/// What a local run would have printed and written.
struct RemoteResult {
  bool is_cancelled = false;  ///< It was cancelled before it had found anything.
  bool is_usable = false;
  std::string status;  ///< The `status` of the summary.
  std::string text;
  std::string json;
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> causes;
  std::map<std::string, std::string> files;
};

/// Runs a request as a job on a server, and uploads the files that it reads. Of `running`, only `stop` and `progress`
/// are used. Throws InputError, or std::runtime_error if the server fails.
RemoteResult run_remotely(const CommandRequest& request, const Options& running, const std::string& url,
                          const std::string& token, bool wants_files);

}  // namespace gridwright::service
