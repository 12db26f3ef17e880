#pragma once

#include <string>
#include <vector>

#include "readers/sheet.hpp"

namespace gridwright {

/// One of the tables in a sheet, with its own titles and header.
struct TableBlock {
  std::string title;  ///< What its titles say that tells it from the others; may be empty.
  Sheet sheet;
};

/// Splits a sheet in which stamped tables follow each other. Runs of rows that have the same header and continue each
/// other in time are one block. A sheet with one table gives one block. Throws InputError.
std::vector<TableBlock> split_into_blocks(Sheet sheet);

/// A step of that: a block for each place of Open-Meteo's file for several. Empty for any other sheet.
std::vector<TableBlock> split_into_places(const Sheet& sheet);

}  // namespace gridwright
