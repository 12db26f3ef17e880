#pragma once

#include <string>
#include <vector>

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// The key figures of one carrier's buses.
struct Sector {
  std::string carrier;
  std::vector<Indicator> figures;
};

/// One sector for each carrier that has a supply or a demand.
std::vector<Sector> sectors_of(const EnergySystem& system, const Outcome& outcome);
/// How well the whole system's own generation fits its demand.
std::vector<Indicator> onsite_indicators(const EnergySystem& system, const TimeAxis& axis, const Outcome& outcome);

}  // namespace gridwright
