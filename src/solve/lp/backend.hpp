#pragma once

#include <optional>
#include <string>
#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// What one LP solver made of a program.
struct LpAttempt {
  std::optional<Solution> solution;  ///< Absent if the solver gave up.
  std::string failure;               ///< Why it gave up.
};

/// An LP solver together with its retries. It returns only what the verifier has accepted, and `solve_lp` decides which
/// backend runs.
class LpBackend {
 public:
  virtual ~LpBackend() = default;

  [[nodiscard]] virtual LpAttempt solve(const Program& program, Control& control) const = 0;
  /// Solves the program of least violation, and returns whether its duals prove `program` infeasible.
  [[nodiscard]] virtual bool proves_infeasible(const Program& program, Control& control) const = 0;
};

/// The interior-point method of solve/ipm.
const LpBackend& staged_backend();
const LpBackend& highs_backend();

/// Replaces the status, objective and bound that a solver claims by those that the verifier finds. If the solution is
/// unusable, returns what is wrong with it.
std::optional<std::string> certify(const Program& program, Solution& solution);

/// A program with an unbounded ray is unbounded only if it is feasible. `without_costs` is the result of solving it
/// with every cost at zero.
Solution unbounded_if_feasible(const Solution& without_costs, std::vector<double> ray = {});

}  // namespace gridwright
