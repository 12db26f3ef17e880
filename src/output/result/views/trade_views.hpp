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

/// The file of the dispatch under a strategy, after the auction that has this schedule's name. The strategy is empty
/// for the result itself, and the schedule for the dispatch after all auctions.
std::string plan_name(const std::string& strategy, const std::string& schedule);
/// All of these but the result's own dispatch, by the name of the file.
std::map<std::string, const Dispatch*> plan_files(const Trading& trading);

}  // namespace gridwright
