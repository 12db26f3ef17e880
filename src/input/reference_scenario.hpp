#pragma once

#include <memory>

#include "input/series/data_files.hpp"
#include "input/system.hpp"

namespace gridwright {

/// Reads the scenario file that `economics.reference` names, and adds its warnings to `diagnostics`. Returns null for
/// `existing` and `none`. Throws InputError.
std::shared_ptr<const System> read_reference(const Record& entry, const std::string& currency, DataFiles& files,
                                             const std::shared_ptr<SeriesCache>& cache, Diagnostics& diagnostics);

}  // namespace gridwright
