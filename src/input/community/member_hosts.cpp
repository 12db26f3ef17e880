#include "input/community/member_hosts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/text.hpp"

namespace gridwright {
namespace {

bool sits_on_bus(const Community::Member& member) { return !member.host.empty(); }

void warn_of_private_wires(const Community& community, const ReadContext& context) {
  std::set<std::string> members;
  for (const Community::Member& member : community.members) members.insert(member.name);
  for (const Record& line : context.assets.children) {
    const auto ends_at_member = [&](const char* end) {
      return members.contains(context.buses[bus_of(line, end)].name);
    };
    if (!is_of_category(line, AssetCategory::line) || !line.is_sound() || !ends_at_member("from") ||
        !ends_at_member("to"))
      continue;
    context.diagnostics.warn(line.place, {"private-wire",
                                          "It joins two members behind their meters. Their trade through the pool does "
                                          "not use it, and is not limited by it.",
                                          "If it is a line of the public network, lay it between two buses, and give "
                                          "each member one of them as its bus."});
  }
}

void check_carriers(const Community& community, const Bus& connection, const ReadContext& context) {
  for (const Bus& bus : context.buses) {
    const auto is_own = [&](const Community::Member& member) { return member.name == bus.name; };
    if (!bus.host || context.buses[*bus.host].carrier == connection.carrier || context.buses[*bus.host].voltage > 0)
      continue;
    const auto member = std::find_if(community.members.begin(), community.members.end(), is_own);
    if (member == community.members.end()) continue;
    context.diagnostics.fault(
        member->host_place,
        {"conflict",
         fmt::format("The bus {} carries {}, but the community is connected to {}.", quote(member->host),
                     quote(context.buses[*bus.host].carrier), quote(connection.carrier)),
         "Name a bus of that network, or give both buses carrier: electricity."});
  }
}

}  // namespace

void seat_members(const Community& community, std::vector<Bus>& buses, Diagnostics& diagnostics) {
  if (std::none_of(community.members.begin(), community.members.end(), sits_on_bus)) return;
  std::map<std::string, int> index;
  for (const Bus& bus : buses) index.emplace(bus.name, index.size());
  std::set<std::string> own{community.pool_bus()};
  for (const Community::Member& member : community.members) own.insert(member.name);
  for (const Community::Member& member : community.members) {
    if (!sits_on_bus(member)) {
      diagnostics.fault(
          member.host_place,
          {"missing-key", fmt::format("Other members sit on a bus, but {} does not.", quote(member.group)),
           "Give it bus: ..., beside its assets."});
    } else if (!index.contains(member.host) || own.contains(member.host)) {
      std::vector<std::string> names;
      for (const Bus& bus : buses) {
        if (!own.contains(bus.name)) names.push_back(bus.name);
      }
      diagnostics.fault(member.host_place,
                        {"unknown-bus", fmt::format("The network has no bus {}.", quote(member.host)),
                         names.empty() ? "Declare it under buses." : suggest(member.host, names)});
    } else {
      buses[index.at(member.name)].host = index.at(member.host);
    }
  }
}

void connect_community(Community& community, const Record& terms, const Record& network, const ReadContext& context) {
  Diagnostics& diagnostics = context.diagnostics;
  warn_of_private_wires(community, context);
  if (std::none_of(community.members.begin(), community.members.end(), sits_on_bus)) {
    const std::string fix = "Give each member bus: ..., beside its assets.";
    if (terms.has("bus")) {
      diagnostics.fault(terms.place_of("bus"),
                        {"not-applicable", "bus does not apply unless the members sit on buses.", fix});
    } else if (network.given) {
      diagnostics.warn(community.place,
                       {"off-feeder", "Its members sit on no bus, so their flows are not on the feeder.", fix});
    }
    return;
  }
  const Record& bus = terms.has("bus") ? terms["bus"] : network["slack"];
  if (!terms.has("bus") && !network.given) {
    diagnostics.fault(community.place,
                      {"missing-key", "Its members sit on buses, but it has no connection to the grid among them.",
                       "Add bus: ... to the community, or network: {slack: ...}."});
  } else if (network.given && std::abs(bus.value - network.number("slack")) > 0) {
    diagnostics.fault(bus.place,
                      {"conflict", "On a feeder, the grid's energy enters at the slack bus.", "Remove bus."});
  } else if (!std::isnan(bus.value)) {
    community.connection = static_cast<int>(bus.value);
    check_carriers(community, context.buses[*community.connection], context);
  }
}

}  // namespace gridwright
