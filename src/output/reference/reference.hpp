#pragma once

#include <string>
#include <vector>

namespace gridwright {

struct Section;

/// The sections of a scenario, and those of a file for `gridwright lcoe`.
std::vector<const Section*> documented_sections();

/// The page docs/reference/keys.md, from the field tables.
std::string reference_markdown();

/// A JSON Schema for scenario files, from the field tables.
std::string schema_json();

}  // namespace gridwright
