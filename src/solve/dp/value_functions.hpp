#pragma once

#include <vector>

#include "solve/dp/step_costs.hpp"

namespace gridwright::dp {

/// For each state between two steps: the cost from there on, as a function of the level.
using ValueFunctions = std::vector<Piecewise>;

/// How value functions are kept small.
struct Simplification {
  double error = 0;             ///< What a step may change. It is exceeded where there would be too many pieces.
  std::size_t most_pieces = 0;  ///< For all states of a step together.
  bool stays_below = false;     ///< No value is raised, so the result is a lower bound. Otherwise errors mostly cancel.
};

/// Takes value functions back through the steps, by Bellman's equation. Each thread needs its own.
class BackwardRecursion {
 public:
  BackwardRecursion(const Lagrangian& terms, const StepCosts& costs, Resolution resolution,
                    Simplification simplification)
      : terms_(terms), costs_(costs), resolution_(resolution), simplification_(simplification), algebra_(resolution) {}

  /// The functions after this step, if nothing after it costs anything.
  [[nodiscard]] ValueFunctions final_functions(int step) const;
  /// Turns the functions after this step into those before it. Their common minimum is taken out and returned, which
  /// keeps the numbers small. It is infinite if no schedule is left.
  double step_back(int step, ValueFunctions& functions);

  /// In units of about a nanosecond.
  [[nodiscard]] long work() const { return 10 * algebra_.work; }

 private:
  void minimise_over_arcs(int step, const ValueFunctions& after);
  void simplify(Piecewise& function, double error);

  const Lagrangian& terms_;
  const StepCosts& costs_;
  Resolution resolution_;
  Simplification simplification_;
  PiecewiseAlgebra algebra_;
  ValueFunctions before_;
  Piecewise onward_;
  Piecewise through_arc_;
  double coarseness_ = 1;  ///< The factor on the error that has lately kept the pieces few enough.
};

/// The cost of a step's switches themselves.
double cost_of_switches(const Lagrangian& terms, int step, Setting setting);

}  // namespace gridwright::dp
