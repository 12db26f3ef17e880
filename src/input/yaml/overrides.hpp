#pragma once

#include <string>
#include <vector>

#include "input/yaml/document.hpp"

namespace gridwright {

/// Stands for the file of a value that an override has set.
inline constexpr const char* override_source = "--set";

/// Applies assignments such as "assets.battery.size.capex=150 EUR/kWh" in order. The value is YAML; `null` removes a
/// key, and "path*=1.2" multiplies a number or a series.
void apply_overrides(Node& root, const std::vector<std::string>& assignments, Diagnostics& diagnostics);

/// The same for one entry of a map, whose key is the path. Throws InputError.
void apply_entry(Node& root, const Node& entry);

bool is_factor(std::string_view assignment);
Problem not_multipliable();

/// Turns a table's heading into a path. Parts that exist in the tree take its letter case, other keys are put in lower
/// case, and new names keep their case.
std::string spelt_as_in(const Node& root, std::string_view path, bool starts_with_name);

}  // namespace gridwright
