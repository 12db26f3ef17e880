#pragma once

#include "input/series/data_files.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

/// Whether a path leads into the `import` or `export` of a grid that has a `tariff`.
bool reaches_into_tariff(const Node& scenario, std::string_view path);

/// Replaces each grid's `import.tariff`, a file of the Utility Rate Database (URDB), by the keys that it stands for.
void expand_tariffs(Node& scenario, DataFiles& files, const std::string& currency, Diagnostics& diagnostics);

}  // namespace gridwright
