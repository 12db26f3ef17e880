#pragma once

#include "input/system.hpp"
#include "readers/key_table.hpp"

namespace gridwright {

/// Reads a sweep's table of points. Its headings are spelt as the scenario has them. Throws InputError.
KeyTable read_point_table(const std::string& path, const System& base);

/// Gives the faults and warnings that come from a row's cells the place of that row.
void place_in_table(std::vector<Diagnostic>& diagnostics, const KeyTable& table, std::size_t row);

}  // namespace gridwright
