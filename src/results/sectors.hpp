#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The key figures of one carrier's buses.
struct Sector {
  std::string carrier;
  std::vector<Indicator> figures;
};

/// Those of all carriers that are supplied or in demand.
std::vector<Sector> sectors_of(const System& system, const Outcome& outcome);
/// How well the whole system's own generation fits its demand.
std::vector<Indicator> onsite_indicators(const System& system, const TimeAxis& axis, const Outcome& outcome);

}  // namespace gridwright
