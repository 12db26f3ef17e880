#pragma once

#include <map>
#include <string>

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// For each asset, its name within its member, or else its own.
std::map<std::string, std::string> device_names(const EnergySystem& system);

/// The outcome with all members' assets of one name summed under that name, for tables and charts by asset.
Outcome by_device(const EnergySystem& system, const Outcome& outcome);

/// Adds a line to a member's statement, or to the line that has its item. A line of nothing is left out.
void add_line(std::vector<MemberBill::Line>& statement, const MemberBill::Line& line, double weight = 1);

}  // namespace gridwright
