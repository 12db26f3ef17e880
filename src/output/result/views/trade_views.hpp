#pragma once

#include <map>
#include <string>

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The charts and tables of the auctions.
page::Chapter trade_chapter(const System& system, const Trading& trading);
/// The first columns of a schedule, and the name of its file for the auction at this index.
inline constexpr std::string_view schedule_heading = "time,sold,price,position";
std::string schedule_name(std::size_t index, const std::string& auction);
/// What to submit to each auction, as CSV by the name of its file.
std::map<std::string, std::string> schedule_files(const System& system, const Trading& trading);

/// A drawing of the lines with their flows, and the nodal prices. Empty without lines.
page::Chapter network_chapter(const System& system, const Outcome& outcome);

}  // namespace gridwright
