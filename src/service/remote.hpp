#pragma once

#include <map>
#include <string>
#include <vector>

#include "jobs/order.hpp"

namespace gridwright::service {

struct RemoteResult {
  bool is_cancelled = false;
  bool is_usable = false;
  std::string status;  ///< Of a solve.
  std::string text;
  std::string json;
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> causes;
  std::map<std::string, std::string> files;
};

/// Has a server carry out an order, with the files that it reads here. Of `running`, `stop` and `progress` count.
/// Throws InputError, or std::runtime_error if the server fails.
RemoteResult run_remotely(const Order& order, const Options& running, const std::string& url, const std::string& token,
                          bool wants_files);

}  // namespace gridwright::service
