#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "model/block_model.hpp"
#include "model/capacity_plan.hpp"

namespace gridwright {

class SharedFamilies;

/// Capacity plans and operating blocks in one program. The blocks' steps follow each other in the program. Each block
/// is added after its capacity plan, and the objective comes last. References to its parts stay valid when it is moved.
class Model {
 public:
  /// Whether later blocks continue the families of earlier ones. That is much faster if there are many similar blocks.
  enum class Families { separate, shared };

  explicit Model(Families families = Families::separate);

  /// Adds a plan that has no sizes yet. The blocks that follow take their sizes from it.
  CapacityPlan& add_capacity_plan(Design design, CapacityPlan::Links links = {});
  /// The plan that was added last.
  [[nodiscard]] const CapacityPlan& capacity_plan() const { return *capacity_plans_.back(); }

  /// Adds a block that has no equations yet.
  BlockModel& add_block(Block block, const Economics& economics, const std::vector<Bus>& buses);
  [[nodiscard]] BlockModel& block(std::size_t index = 0) { return *blocks_.at(index); }
  [[nodiscard]] const BlockModel& block(std::size_t index = 0) const { return *blocks_.at(index); }
  /// The weighted years that the blocks cover together.
  [[nodiscard]] double years() const;

  /// Makes the objective the weighted sum of the cost terms that have been declared so far.
  void set_objective(const std::function<double(const CostTerm&)>& weight_of);
  [[nodiscard]] const Program& program() const { return *program_; }
  /// For a study that adds rows across blocks, or writes its own objective.
  [[nodiscard]] Program& program() { return *program_; }

 private:
  std::unique_ptr<Program> program_;
  std::shared_ptr<SharedFamilies> shared_families_;
  std::vector<std::unique_ptr<CapacityPlan>> capacity_plans_;
  std::vector<std::unique_ptr<BlockModel>> blocks_;
};

}  // namespace gridwright
