#pragma once

#include <string_view>

#include "output/json.hpp"

namespace gridwright::service {

/// Writes one JSON object as a line to standard error.
void log(std::string_view level, std::string_view event, const Json& fields = Json::object());

}  // namespace gridwright::service
