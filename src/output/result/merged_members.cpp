#include "output/result/merged_members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace gridwright {
namespace {

/// The member among `members` whose name begins that of a bus or an asset. Empty if there is none.
std::string member_in(const std::set<std::string>& members, const std::string& name) {
  for (std::size_t end = name.size(); end != std::string::npos && end > 0; end = name.rfind('.', end - 1)) {
    if (members.contains(name.substr(0, end))) return name.substr(0, end);
  }
  return "";
}

std::set<std::string> small_members(const System& system, const BusColumns& all, std::size_t kept) {
  std::set<std::string> members;
  for (const Community& community : system.communities) {
    for (const Community::Member& member : community.members) members.insert(member.name);
  }
  std::map<std::string, double> energies;
  for (const ResultSeries& column : all.columns) {
    if (column.sign() > 0 && column.role != FlowRole::member_supply)
      energies[member_in(members, column.owner)] += system.axis.total(column.values);
  }
  std::vector<std::string> ranked(members.begin(), members.end());
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](const std::string& one, const std::string& other) { return energies[one] > energies[other]; });
  return {ranked.begin() + static_cast<std::ptrdiff_t>(std::min(kept, ranked.size())), ranked.end()};
}

}  // namespace

BusColumns merge_small_members(const System& system, const BusColumns& all, std::size_t kept) {
  const std::set<std::string> small = small_members(system, all, kept);
  BusColumns merged;
  std::map<std::string, int> bus_by_name;
  std::vector<int> new_bus;
  new_bus.reserve(all.buses.size());
  for (Bus bus : all.buses) {
    if (const std::string member = member_in(small, bus.name); !member.empty())
      bus.name = fmt::format("{} other members{}", small.size(), bus.name.substr(member.size()));
    const auto [entry, is_new] = bus_by_name.try_emplace(bus.name, merged.buses.size());
    if (is_new) merged.buses.push_back(std::move(bus));
    new_bus.push_back(entry->second);
  }
  std::map<std::string, std::size_t> sums;
  for (ResultSeries column : all.columns) {
    if (column.sign() != 0) column.bus = new_bus[column.bus];
    const std::string member = member_in(small, column.owner);
    if (member.empty()) {
      merged.columns.push_back(std::move(column));
      continue;
    }
    if (column.dimension == Dimension::price || column.role == FlowRole::original_load ||
        column.role == FlowRole::shifted_load)
      continue;
    column.owner = column.of_bus ? merged.buses[column.bus].name : column.owner.substr(member.size() + 1);
    const auto [sum, is_new] =
        sums.try_emplace(fmt::format("{} {}", column.title(), column.bus), merged.columns.size());
    if (is_new) {
      merged.columns.push_back(std::move(column));
    } else {
      merged.columns[sum->second].values = merged.columns[sum->second].values + column.values;
    }
  }
  return merged;
}

}  // namespace gridwright
