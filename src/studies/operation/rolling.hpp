#pragma once

#include "input/system.hpp"
#include "model/model.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Sets a window's penalties from the prices of the whole horizon.
class Penalties {
 public:
  explicit Penalties(const System& system);
  /// Counts a price of energy that the system does not hold.
  void include(const Series& price);
  void apply(Window& window) const;

 private:
  double dearest_energy_ = 0;
  double dearest_ = 0;
};

/// The outcome of a window that has no usable solution, with the reasons.
Outcome failed_window(const System& system, const Model& model, const Solution& solution, const Control& control);

/// Operates a system of settled sizes by planning `window` steps ahead and carrying out `commit` of them, over and
/// over.
Outcome roll(System system, int window, int commit, Control& control);

}  // namespace gridwright
