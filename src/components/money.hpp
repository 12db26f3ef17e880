#pragma once

#include <string_view>
#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "finance/annuity.hpp"

/// The keys that say how prices change over the years.
namespace gridwright {

inline constexpr Range lifetimes{shortest_life};
inline constexpr Range calendar_years{1900, 2300};

/// A key that holds a growth a year, or an index by calendar year.
Field trend_field(std::string_view name, std::vector<std::string_view> needs, std::string_view meaning);
Trend trend_of(const Record& entry);

/// Whether the scenario has the `project_years` that a given entry needs. Reports a fault if not.
bool has_project_years(const Record& entry, const Economics& economics, Diagnostics& diagnostics);
/// Returns no escalation if the entry is absent.
Escalation escalation_of(const Record& entry, const Economics& economics, Diagnostics& diagnostics);

Field learning_field();
Learning learning_of(const Record& entry, const Economics& economics);

}  // namespace gridwright
