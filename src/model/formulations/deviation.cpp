#include "model/formulations/deviation.hpp"

#include "model/block_model.hpp"

namespace gridwright {

void track_plan(BlockBuilder& builder, const std::string& name, double weight, bool only_above) {
  const Dispatch* plan = builder.boundary().tracked_plan;
  if (plan == nullptr) return;
  const Expression excess = builder.model().flows.at(builder.owner(), name) -
                            plan->series(builder.owner(), name).part(0, builder.axis().steps());
  const Expression deviation = builder.variable(name + "_deviation");
  builder.require(name + "_above_plan", excess <= deviation);
  if (!only_above) builder.require(name + "_below_plan", -1.0 * excess <= deviation);
  builder.cost_per_hour({}, weight * builder.boundary().penalties.deviation * deviation);
}

Expression add_slack(BlockBuilder& builder, const SoftConstraint& constraint) {
  if (!builder.boundary().has_soft_constraints) return {};
  const bool is_per_step = constraint.slack != SoftConstraint::Slack::energy;
  Expression slack = is_per_step ? builder.variable(constraint.name) : builder.decision(constraint.name, {});
  const double energy_per_unit = constraint.slack == SoftConstraint::Slack::power ? builder.axis().step_hours() : 1;
  const Expression energy = energy_per_unit * slack;
  const Expression penalty = constraint.penalty * builder.boundary().penalties.deviation * energy;
  is_per_step ? builder.cost_per_step({}, penalty) : builder.cost({}, penalty);
  builder.model().annotations.slacks.push_back({energy, is_per_step ? builder.axis().steps() : 1,
                                                1e-6 * energy_per_unit, constraint.text_before, constraint.text_after});
  return slack;
}

}  // namespace gridwright
