#pragma once

#include <string>

#include "input/yaml/document.hpp"

namespace gridwright {

/// The tree of a scenario's text, laid over those of the files which it `extend`s. Throws InputError.
Node parse_scenario(const std::string& text, const std::string& path, Diagnostics& diagnostics);
/// The same from a file.
Node read_scenario(const std::string& path, Diagnostics& diagnostics);

/// Merges one map into another, as `extend` does. `path` is where both stand.
void lay_over(Node& base, Node own, const std::string& path);

}  // namespace gridwright
