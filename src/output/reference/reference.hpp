#pragma once

#include <string>

namespace gridwright {

/// The page docs/reference/keys.md, from the field tables.
std::string reference_markdown();

/// A JSON Schema for scenario files, from the field tables.
std::string schema_json();

}  // namespace gridwright
