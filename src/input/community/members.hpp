#pragma once

#include "couplings/community.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

/// Writes a bus and the assets of each member into the scenario's `buses` and `assets`. Throws InputError.
Community expand_members(Node& root, DataFiles& files, Diagnostics& diagnostics);

}  // namespace gridwright
