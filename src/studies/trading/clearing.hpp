#pragma once

#include <memory>
#include <string>
#include <vector>

#include "solve/control.hpp"
#include "solve/solution.hpp"
#include "studies/trading/auction_model.hpp"

namespace gridwright {

/// One round of trade, solved. If the round is infeasible, it is solved again with soft constraints. The system has to
/// outlive it.
class Clearing {
 public:
  /// If the round is `uncoordinated`, each asset plans for itself, and the network then cuts those plans back as little
  /// as it can.
  Clearing(const EnergySystem& system, const Bid& bid, Boundary boundary, bool uncoordinated, Control& control);

  [[nodiscard]] const BlockModel& model() const { return model_->block(); }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] bool has_soft_constraints() const { return model().block.boundary.has_soft_constraints; }
  /// A phrase for each soft constraint that the solution misses.
  [[nodiscard]] std::vector<std::string> shortfalls() const;
  /// It includes the market's columns `sold` and `imbalance`, and its reserve.
  [[nodiscard]] const Dispatch& dispatch() const { return dispatch_; }
  /// The state that follows `before` once the round's first `steps` steps are delivered.
  [[nodiscard]] State state_after_delivery(const State& before, int steps) const;

 private:
  void solve_round(const EnergySystem& system, const Bid& bid, Boundary boundary, Control& control);

  std::unique_ptr<Dispatch> own_plans_;
  std::unique_ptr<Model> model_;
  Solution solution_;
  Dispatch dispatch_;
};

}  // namespace gridwright
