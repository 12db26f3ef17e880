#pragma once

#include <optional>
#include <string>

#include "readers/sheet.hpp"

/// Layouts of their own. Each is rewritten as a plain table, which the general reader then takes.
namespace gridwright {

struct Rewritten {
  Sheet sheet;
  std::string default_column;
};

/// Each is absent if the sheet has another layout. They throw InputError.
std::optional<Rewritten> rewrite_omie(const Sheet& sheet);
std::optional<Rewritten> rewrite_river_gauge(const Sheet& sheet);
std::optional<Rewritten> rewrite_day_rows(const Sheet& sheet);

}  // namespace gridwright
