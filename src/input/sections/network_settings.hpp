#pragma once

#include <optional>

#include "system/energy_system.hpp"

namespace gridwright {

const Section& network_section();

/// The feeder that the system's buses and assets form. Absent if the scenario has no `network`, or if it has a fault.
std::optional<Network> read_network(const Record& record, const EnergySystem& system, Diagnostics& diagnostics);

}  // namespace gridwright
