#include "input/sections/network_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/text.hpp"

namespace gridwright {
namespace {

/// Orders the nodes and branches by a breadth-first search from the slack. What it does not reach is left out.
void grow_tree(Network& network, int slack, std::vector<Network::Branch> all) {
  std::multimap<int, std::size_t> at_bus;
  for (std::size_t index = 0; index < all.size(); ++index)
    at_bus.insert({{all[index].impedance.from, index}, {all[index].impedance.to, index}});
  std::vector<bool> is_placed(all.size());
  std::vector<Network::Branch> loops;
  network.nodes = {{slack}};
  network.node_of_bus = {{slack, 0}};
  for (int node = 0; node < std::ssize(network.nodes); ++node) {
    const int bus = network.nodes[node].bus;
    for (auto [entry, end] = at_bus.equal_range(bus); entry != end; ++entry) {
      if (is_placed[entry->second]) continue;
      is_placed[entry->second] = true;
      Network::Branch& branch = all[entry->second];
      const int other = branch.impedance.from == bus ? branch.impedance.to : branch.impedance.from;
      const bool is_new = network.node_of_bus.try_emplace(other, network.nodes.size()).second;
      if (is_new) network.nodes.push_back({other, node});
      branch.from = network.node_of_bus.at(branch.impedance.from);
      branch.to = network.node_of_bus.at(branch.impedance.to);
      (is_new ? network.branches : loops).push_back(std::move(branch));
    }
  }
  network.branches.insert(network.branches.end(), loops.begin(), loops.end());
}

/// Spreads the slack's supply over the closed branches, in all steps at once, until it reaches no further.
void find_energised_steps(Network& network) {
  for (std::size_t node = 1; node < network.nodes.size(); ++node) network.nodes[node].energised = 0;
  for (bool has_spread = true; has_spread;) {
    has_spread = false;
    for (const Network::Branch& branch : network.branches) {
      const Series closed = branch.impedance.in_service.map([](double share) { return share > 0 ? 1 : 0; });
      for (const auto& [near, far] : {std::pair(branch.from, branch.to), std::pair(branch.to, branch.from)}) {
        Series& energised = network.nodes[far].energised;
        const Series reached = maximum(energised, closed * network.nodes[near].energised);
        if ((reached - energised).is(0)) continue;
        energised = reached;
        has_spread = true;
      }
    }
  }
}

void check_connected(const Network& network, const std::vector<Bus>& buses, Diagnostics& diagnostics) {
  const std::string& slack = buses[network.nodes.front().bus].name;
  for (int bus = 0; bus < std::ssize(buses); ++bus) {
    if (buses[bus].voltage == 0 || network.node_of_bus.contains(bus)) continue;
    diagnostics.fault(
        buses[bus].place,
        {"conflict", fmt::format("It has a voltage, but no line with an impedance joins it to {}.", quote(slack)),
         "Give its line a resistance or a reactance, or remove voltage."});
  }
  if (network.branches.empty())
    diagnostics.fault(network.place,
                      {"missing-key", fmt::format("No line with an impedance starts at {}.", quote(slack)),
                       "Add a line with a resistance or a reactance, or remove network."});
}

}  // namespace

const Section& network_section() {
  static const Section section{
      "network",
      "The feeder: the buses that have a voltage. An AC power flow checks each step of the result.",
      {
          {.name = "slack",
           .kind = Kind::bus,
           .required = true,
           .meaning =
               "The bus that is held at its nominal voltage, and that supplies the losses and the reactive power."},
          {.name = "min_voltage",
           .measure = &measures::share,
           .range = {0.5, 1},
           .meaning = "The lowest voltage of any bus, as a share of its nominal voltage."},
          {.name = "max_voltage", .measure = &measures::share, .range = {1, 1.5}, .meaning = "The highest."},
      },
      {},
      {"slack", "min_voltage", "max_voltage"}};
  return section;
}

std::optional<Network> read_network(const Record& record, const EnergySystem& system, Diagnostics& diagnostics) {
  const std::vector<Bus>& buses = system.buses;
  if (!record.given) {
    const auto first = std::find_if(buses.begin(), buses.end(), [](const Bus& bus) { return bus.voltage > 0; });
    if (first != buses.end())
      diagnostics.fault(first->place, {"not-applicable", "voltage does not apply without network.",
                                       fmt::format("Add network: {{slack: {}}}, or remove voltage.", first->name)});
    return std::nullopt;
  }
  // After any other fault, a line may be missing, and its buses would be reported as cut off.
  if (diagnostics.fault_count() > 0) return std::nullopt;
  const int slack = bus_of(record, "slack");
  if (buses[slack].voltage == 0) {
    diagnostics.fault(record.place_of("slack"),
                      {"missing-key", fmt::format("The bus {} has no voltage.", quote(buses[slack].name)),
                       "Give each bus of the feeder one, such as 400 V."});
    return std::nullopt;
  }
  std::vector<Network::Branch> branches;
  for (const auto& asset : system.assets) {
    if (const std::optional<Impedance> impedance = asset->impedance())
      branches.push_back({asset->name, asset->place, *impedance});
  }
  Network network{.min_voltage = record.optional("min_voltage"),
                  .max_voltage = record.optional("max_voltage"),
                  .place = record.place};
  grow_tree(network, slack, std::move(branches));
  check_connected(network, buses, diagnostics);
  find_energised_steps(network);
  for (int bus = 0; bus < std::ssize(buses); ++bus) {
    const auto host = network.node_of_bus.find(buses[bus].host.value_or(-1));
    if (host != network.node_of_bus.end()) network.node_of_bus[bus] = host->second;
  }
  return network;
}

}  // namespace gridwright
