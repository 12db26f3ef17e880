#pragma once

#include <functional>
#include <string>

#include "service/routes/inputs.hpp"

namespace gridwright::service {

/// Runs a task while the caller waits, on the inputs that `gather` adds. Users' data files are never parsed in the
/// server's own process.
Json read_in_subprocess(const Call& call, const std::string& command, const Json& options,
                        const std::function<void(Inputs&)>& gather);

}  // namespace gridwright::service
