#pragma once

#include <string>

#include "input/yaml/document.hpp"

namespace gridwright {

/// Parses a scenario, and merges it over the files that it `extend`s. Throws InputError.
Node parse_scenario(const std::string& text, const std::string& path, Diagnostics& diagnostics);
/// The same from a file.
Node read_scenario(const std::string& path, Diagnostics& diagnostics);

/// Merges one map into another, as `extend` does. `path` is where both stand.
void merge_over(Node& base, Node own, const std::string& path);

}  // namespace gridwright
