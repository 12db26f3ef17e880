#pragma once

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

/// The key figures of an outcome whose accounts are kept. docs/reference/results.md defines each.
namespace gridwright {

std::vector<Indicator> system_indicators(const EnergySystem& system, const TimeAxis& axis, const Outcome& outcome);
/// Puts each asset's energy, shares and levelised cost before the figures that it noted itself.
void add_asset_indicators(const EnergySystem& system, const TimeAxis& axis, Outcome& outcome);

}  // namespace gridwright
