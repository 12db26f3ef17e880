#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "core/time/calendar.hpp"
#include "gridwright/errors.hpp"

namespace gridwright {

using Json = nlohmann::ordered_json;

/// Indented, with a final line break. Bytes that are not UTF-8, as in a file name, are replaced.
std::string to_text(const Json& json);
/// To twelve digits, which is more than any solver vouches for and hides the last bits of a sum. Null if absent.
Json json_number(std::optional<double> value);
Json json_texts(const std::vector<Diagnostic>& diagnostics);
/// On one line.
std::string to_line(const Json& json);
/// Converts diagnostics to JSON objects with all their fields, and back.
Json json_diagnostics(const std::vector<Diagnostic>& diagnostics);
std::vector<Diagnostic> diagnostics_in(const Json& list);
/// "2023-12-31T23:00:00Z"
std::string utc_text(Instant instant);

}  // namespace gridwright
