#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "core/diagnostics.hpp"

namespace gridwright {

/// A node at which the power of one carrier balances in every step.
struct Bus {
  std::string name;
  std::string carrier;
  bool spill = false;  ///< Whether a surplus may be dumped.
  Place place;
  std::string unit;         ///< The unit of mass or volume in which the carrier is traded. Empty if there is none.
  double content = 1;       ///< The kWh in one such unit.
  double voltage = 0;       ///< Nominal and line to line, in V. It is 0 unless the bus is part of the feeder.
  std::optional<int> host;  ///< For a member's bus, the bus of the network to which its meter is connected.
};

/// The totals from which limits and key figures are made. Assets add to them at each bus.
enum class EnergyTotal { demand, unserved, supply, renewable, waste, imports, exports, emissions, curtailed_supply };
inline constexpr std::size_t energy_total_count = 9;

}  // namespace gridwright
