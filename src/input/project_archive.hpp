#pragma once

#include <string>

namespace gridwright {

/// If the path names a zip archive, such as the web application downloads, this gives the path of the scenario within
/// it. Any other path is returned as it is. Throws InputError.
std::string scenario_path_in(const std::string& path);

}  // namespace gridwright
