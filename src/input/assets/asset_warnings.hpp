#pragma once

#include <vector>

#include "core/schema/record.hpp"
#include "model/data/bus.hpp"

namespace gridwright {

/// Warns of assets that are valid but would make the optimum meaningless: those on a bus of the wrong carrier, and
/// those that are free and unlimited. `assets` are as they were written, before any is expanded into parts.
void warn_of_implausible_assets(const Record& assets, const std::vector<Bus>& buses, Diagnostics& diagnostics);

}  // namespace gridwright
