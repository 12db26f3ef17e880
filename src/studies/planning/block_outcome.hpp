#pragma once

#include <functional>

#include "model/block_results.hpp"
#include "model/model.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// A block's dispatch, limits and bill in a usable solution. `years` is what its capacity plan covers in the objective.
Outcome read_block(const EnergySystem& system, const BlockModel& model, double years, const Solution& solution,
                   ReducedCosts& reduced_costs);

/// A solved program, with the bill for its solution.
struct Billed {
  Outcome outcome;
  double objective = infinity;  ///< The optimiser's, which may be below the bill.
};

/// Checks the outcome's bill against the solution's objective, and sets its bound and gap.
Billed reconciled(Outcome outcome, const Solution& solution, bool may_underestimate);

/// The reconciled outcome of a model of one block. Without a usable solution, it says why a program is unbounded.
Billed read_outcome(const EnergySystem& system, const Model& whole, const Solution& solution);

/// Calls `solve` with null. If the bill then exceeds the objective, it calls it again with that outcome, so that the
/// cause can be ruled out.
Outcome solve_and_repair(const Control& control, const std::function<Billed(const Outcome*)>& solve);
/// The solve of one such pass. The second is no relaxation of the bill, so it has no bound.
Solution solve_pass(const Program& program, Control& control, const Outcome* underestimated);

}  // namespace gridwright
