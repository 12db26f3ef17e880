#include "studies/trading/clearing.hpp"

#include "core/format.hpp"
#include "core/phases.hpp"
#include "model/block_results.hpp"
#include "solve/solve.hpp"

namespace gridwright {

Clearing::Clearing(const EnergySystem& system, const Bid& bid, Boundary boundary, bool uncoordinated,
                   Control& control) {
  if (uncoordinated && !bid.is_open.is(0)) {
    Boundary open = boundary;
    open.reserves = {};
    open.exchange_price = bid.price;
    solve_round(system, bid, std::move(open), control);
    if (!solution_.is_usable()) return;
    own_plans_ = std::make_unique<Dispatch>(read_dispatch(model(), solution_.values));
    boundary.tracked_plan = own_plans_.get();
  }
  solve_round(system, bid, std::move(boundary), control);
  if (solution_.is_usable()) dispatch_ = read_dispatch(model(), solution_.values, solution_.duals);
}

void Clearing::solve_round(const EnergySystem& system, const Bid& bid, Boundary boundary, Control& control) {
  const auto attempt = [&](bool is_soft) {
    boundary.has_soft_constraints = is_soft;
    model_ = std::make_unique<Model>(formulate_auction(system, bid, boundary));
    solution_ = solve(model_->program(), control);
  };
  attempt(false);
  if (solution_.status != Status::infeasible) return;
  const Phase phase("soft constraints");
  attempt(true);
}

std::vector<std::string> Clearing::shortfalls() const {
  std::vector<std::string> found;
  for (const Slack& slack : model().annotations.slacks) {
    const double energy = slack.energy.sum(solution_.values, slack.steps);
    if (energy >= slack.round_off) found.push_back(slack.text_before + format::energy(energy) + slack.text_after);
  }
  return found;
}

State Clearing::state_after_delivery(const State& before, int steps) const {
  return state_after(model().block, model().state_variables, before, solution_.values, steps);
}

}  // namespace gridwright
