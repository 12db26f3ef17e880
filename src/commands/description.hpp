#pragma once

#include <string>

namespace gridwright {

/// The table of commands as JSON. scripts/generate_interfaces.py reads it, and it is no public format.
std::string describe_commands();

}  // namespace gridwright
