#pragma once

#include <array>
#include <string_view>

#include "couplings/community.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/document.hpp"
#include "readers/key_table.hpp"

namespace gridwright {

/// Throws InputError.
KeyTable read_member_table(const std::string& path);

/// The keys of a grid that a community's `grid` and a member's `tariff` take.
inline constexpr std::array<std::string_view, 3> meter_keys{"import", "export", "exclusive"};

/// Writes a bus and the assets of each member into the scenario's `buses` and `assets`. Throws InputError.
Community expand_members(Node& root, Node terms, const std::string& name, DataFiles& files, Diagnostics& diagnostics);

}  // namespace gridwright
