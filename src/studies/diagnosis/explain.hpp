#pragma once

#include <span>
#include <vector>

#include "input/system.hpp"
#include "model/model.hpp"
#include "solve/control.hpp"
#include "studies/limits.hpp"

namespace gridwright {

/// The best value of a limit's figure in a feasible model, if that misses the target.
std::optional<double> best_if_missed(const Limit& limit, const Model& model, const Control& control);

/// Which buses and assets have to give way in an infeasible model. Empty if none was found.
std::vector<Diagnostic> explain_balances(const System& system, const Model& model, const Control& control);

/// What gives way in an infeasible system, when and by how much.
std::vector<Diagnostic> explain_infeasible(const System& system, const Control& control);

/// Which assets grow along a ray of endless profit, and the keys that would bound them.
std::vector<Diagnostic> explain_unbounded(const Model& model, std::span<const double> ray);

}  // namespace gridwright
