#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"

/// The key figures of an outcome whose accounts are kept. docs/reference/results.md defines each.
namespace gridwright {

std::vector<Indicator> system_indicators(const System& system, const TimeAxis& axis, const Outcome& outcome);
/// Puts each asset's energy, shares and levelised cost before the figures that it noted itself.
void add_asset_indicators(const System& system, const TimeAxis& axis, Outcome& outcome);

}  // namespace gridwright
