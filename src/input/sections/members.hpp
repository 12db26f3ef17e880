#pragma once

#include <optional>

#include "couplings/community.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {

const Section& community_section();

/// Writes a bus and the assets of each member into the scenario's `buses` and `assets`. Throws InputError.
Community expand_members(Node& root, DataFiles& files, Diagnostics& diagnostics);

/// Reads the limits of the community's grid. They are filled in with the other series.
Record read_grid_limits(const Node& community, RecordReader& reader);

}  // namespace gridwright
