#pragma once

#include <vector>

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

struct WeightedOutcome {
  const Outcome* outcome = nullptr;
  double weight = 0;
};

/// The weighted mean of usable outcomes on the same buses and steps. The weights add up to 1. Its sizes are those of
/// `sized`, and docs/reference/results.md says how each other figure is averaged.
Outcome weighted_mean(const EnergySystem& system, const std::vector<WeightedOutcome>& parts, const Outcome& sized);

}  // namespace gridwright
