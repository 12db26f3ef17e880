#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "model/blocks/boundary.hpp"
#include "model/blocks/time_slice.hpp"

namespace gridwright {

/// The unit for which operation is built: some steps under one set of data, and their boundary conditions. The blocks
/// of a model share its capacity plan and nothing else.
struct Block {
  TimeSlice slice;
  Boundary boundary;
  double weight = 1;  ///< How much its costs count, such as the probability of its scenario.

  [[nodiscard]] const TimeAxis& axis() const { return slice.axis; }
  /// The years of operation that it stands for in the objective.
  [[nodiscard]] double years() const { return weight * axis().year_share(); }
  [[nodiscard]] int committed_steps() const {
    return std::min(axis().steps(), boundary.committed_steps.value_or(axis().steps()));
  }
  /// The step of the horizon that follows the plan. Absent if the horizon moves on with time.
  [[nodiscard]] std::optional<int> plan_end() const {
    return boundary.is_open_ended ? std::nullopt : std::optional(slice.end() + boundary.lookahead_steps);
  }
  /// Whether the conditions for the end of a period hold at the block's last step.
  [[nodiscard]] bool ends_period() const { return boundary.closes_period || slice.end() == slice.period_end(); }
  /// Whether load that was put off has to be served by the block's last step. A block that tracks a plan leaves that to
  /// the plan. Any other would put off all that it could in its last step.
  [[nodiscard]] bool clears_backlog() const { return boundary.tracked_plan == nullptr || ends_period(); }
  [[nodiscard]] bool pays_for_profiles() const { return slice.first == boundary.profile_step; }
  /// Whether the time of an overhaul may be chosen. A block that sees only a part of the horizon would put it off.
  [[nodiscard]] bool may_schedule_maintenance() const {
    return slice.is_whole() && boundary.policy.choices == OperatingPolicy::Choices::free;
  }

  /// An entry of the initial state; absent if the block starts from the scenario's own initial values.
  [[nodiscard]] std::optional<double> initial_value(const std::string& owner, const std::string& name) const {
    const auto found = boundary.initial_state.find({owner, name});
    return found == boundary.initial_state.end() ? std::nullopt : std::optional(found->second);
  }
};

}  // namespace gridwright
