#pragma once

#include <string>

#include "model/block_builder.hpp"

/// Penalised deviations: from a plan that a block tracks, and from its soft constraints.
namespace gridwright {

/// If the block tracks a plan, penalises the distance of a reported flow from it. `weight` turns the flow into kW.
void track_plan(BlockBuilder& builder, const std::string& name, double weight = 1, bool only_above = false);

/// A constraint that may be missed if the block has soft constraints.
struct SoftConstraint {
  enum class Slack { power, energy_per_step, energy };

  std::string name;  ///< Of the slack variable.
  Slack slack;
  double penalty;  ///< Per kWh, as a multiple of the deviation price. The constraint with the lowest is missed first.
  std::string text_before;  ///< A message puts the energy that is missed between this text and the next.
  std::string text_after;
};

/// Returns the constraint's slack, which is 0 unless the block has soft constraints.
Expression add_slack(BlockBuilder& builder, const SoftConstraint& constraint);

}  // namespace gridwright
