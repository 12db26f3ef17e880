#pragma once

#include <span>
#include <vector>

#include "input/system.hpp"
#include "model/block_model.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// The best value of a limit's figure in a feasible model, if that misses the target.
std::optional<double> best_if_missed(const Limit& limit, const BlockModel& model, const Control& control);

/// Whether an explanation obeys whole numbers and exclusivity. What it finds without them is a bound.
enum class Detail { relaxed, exact };

/// Whether a program is proven to have no solution.
bool is_infeasible(const Program& program, const Control& control, Detail detail = Detail::exact);
/// The optimum of a program without its integer decisions. Absent if none was found.
std::optional<double> relaxed_minimum(const Program& program, const Control& control);

/// The bus balances and conditions that an infeasible model has to violate. Empty if none was found.
std::vector<Diagnostic> explain_balances(const System& system, const BlockModel& model, const Control& control);

/// What makes a system infeasible over its whole horizon, when and by how much.
std::vector<Diagnostic> explain_infeasible(const System& system, const Boundary& boundary, const Control& control);

/// Which assets grow along a ray of endless profit, and the keys that would bound them.
std::vector<Diagnostic> explain_unbounded(const BlockModel& model, std::span<const double> ray);

}  // namespace gridwright
