#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "model/block_model.hpp"
#include "model/capacity_plan.hpp"

namespace gridwright {

/// One capacity plan and any number of operating blocks, in one program. The blocks' steps follow each other in the
/// program. A model is built in three stages: the capacity plan, the blocks, and the objective. References to its parts
/// stay valid when it is moved.
class Model {
 public:
  /// `design` fixes the sizes that it names.
  explicit Model(Design design);

  [[nodiscard]] CapacityPlan& capacity_plan() { return *capacity_plan_; }
  [[nodiscard]] const CapacityPlan& capacity_plan() const { return *capacity_plan_; }

  /// Adds a block that has no equations yet.
  BlockModel& add_block(Block block, const Economics& economics, const std::vector<Bus>& buses);
  [[nodiscard]] BlockModel& block(std::size_t index = 0) { return *blocks_.at(index); }
  [[nodiscard]] const BlockModel& block(std::size_t index = 0) const { return *blocks_.at(index); }
  /// The weighted years that the blocks cover together.
  [[nodiscard]] double years() const;

  /// Makes the objective the weighted sum of the cost terms that have been declared so far.
  void set_objective(const std::function<double(const CostTerm&)>& weight_of);
  [[nodiscard]] const Program& program() const { return *program_; }

 private:
  std::unique_ptr<Program> program_;
  std::unique_ptr<CapacityPlan> capacity_plan_;
  std::vector<std::unique_ptr<BlockModel>> blocks_;
};

}  // namespace gridwright
