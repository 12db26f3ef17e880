#pragma once

#include <string>
#include <vector>

#include "readers/sheet.hpp"

namespace gridwright {

/// One of the tables in a sheet, with its own titles and header.
struct TableBlock {
  std::string title;  ///< The part of its titles that tells it from the other blocks. It may be empty.
  Sheet sheet;
};

/// Splits a sheet in which stamped tables follow each other. Runs of rows that have the same header and continue each
/// other in time are one block. A sheet with one table gives one block. Throws InputError.
std::vector<TableBlock> split_into_blocks(Sheet sheet);

/// Splits an Open-Meteo file with several places into one block for each. Empty for any other sheet.
std::vector<TableBlock> split_into_places(const Sheet& sheet);

}  // namespace gridwright
