#include "model/model.hpp"

#include <algorithm>

#include "program/shared_families.hpp"

namespace gridwright {
namespace {

/// The length of the periods if there are several and all are equally long, and otherwise 0.
int common_period_length(const std::vector<std::unique_ptr<BlockModel>>& blocks) {
  std::vector<int> lengths;
  for (const auto& block : blocks) {
    for (const Period& period : block->axis().periods()) lengths.push_back(period.steps);
  }
  const bool are_equal = std::count(lengths.begin(), lengths.end(), lengths.front()) == std::ssize(lengths);
  return lengths.size() > 1 && are_equal ? lengths.front() : 0;
}

}  // namespace

Model::Model(Families families)
    : program_(std::make_unique<Program>()),
      shared_families_(families == Families::shared ? std::make_shared<SharedFamilies>() : nullptr) {}

CapacityPlan& Model::add_capacity_plan(Design design, CapacityPlan::Links links) {
  return *capacity_plans_.emplace_back(
      std::make_unique<CapacityPlan>(Builder(*program_, 0, 1, shared_families_.get()), std::move(design), links));
}

BlockModel& Model::add_block(Block block, const Economics& economics, const std::vector<Bus>& buses) {
  const int first_step = blocks_.empty() ? 0 : program_->steps;
  const Builder builder(*program_, first_step, block.axis().steps(), shared_families_.get());
  program_->steps = first_step + block.axis().steps();
  blocks_.push_back(
      std::make_unique<BlockModel>(BlockModel{std::move(block), economics, buses, capacity_plan(), builder}));
  blocks_.back()->annotations.conditions = capacity_plan().conditions();
  program_->period_steps = common_period_length(blocks_);
  return *blocks_.back();
}

double Model::years() const {
  double sum = 0;
  for (const auto& each : blocks_) sum += each->block.years();
  return sum;
}

void Model::set_objective(const std::function<double(const CostTerm&)>& weight_of) {
  program_->offset = 0;
  for (Column& column : program_->columns) column.cost = 0;
  const auto add = [&](Builder builder, const std::vector<CostTerm>& terms) {
    for (const CostTerm& term : terms) {
      if (term.is_per_step) {
        builder.add_cost(term.amount, weight_of(term));
      } else {
        builder.add_linking_cost(term.amount, weight_of(term));
      }
    }
  };
  for (const auto& plan : capacity_plans_) add(Builder(*program_), plan->costs());
  for (const auto& each : blocks_) add(each->builder, each->costs);
}

}  // namespace gridwright
