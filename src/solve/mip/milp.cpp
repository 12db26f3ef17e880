#include "solve/mip/milp.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "solve/highs/highs.hpp"
#include "solve/lp/backend.hpp"
#include "solve/lp/lp.hpp"
#include "solve/stall.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// HiGHS's integers are whole only within a tolerance. Rounding them and solving again gives exact values, and duals.
Solution with_integers_fixed(const Program& program, std::span<const double> values, const Control& control) {
  Program fixed = program;
  for (int index = 0; index < fixed.column_count(); ++index) {
    Column& column = fixed.columns[index];
    if (column.integer) column.lower = column.upper = std::round(values[index]) + 0.0;
  }
  Control finishing = control.finishing("pricing");
  return solve_lp(fixed, finishing);
}

}  // namespace

Solution solve_milp(const Program& program, Control& control, std::span<const double> start) {
  if (!program.has_integers()) return solve_lp(program, control);
  if (control.should_stop()) return {};
  control.stats.method = "highs";
  if (control.warm_highs) {
    // In a rolling window the LP relaxation is often integral already, and far quicker to solve.
    Solution relaxed = solve_lp(continuous(program), control);
    if (relaxed.status == Status::infeasible ||
        (relaxed.status == Status::optimal && !verify::violation(program, relaxed.values)))
      return relaxed;
  }
  Solution best;
  bool seems_infeasible = false;
  for (const HighsSettings settings :
       {HighsSettings::brief, HighsSettings::standard, HighsSettings::tight_without_presolve, HighsSettings::tight}) {
    if (settings == HighsSettings::brief && program.steps >= fewest_staged_steps) continue;
    // its presolve has given that verdict already
    if (settings == HighsSettings::standard && seems_infeasible) continue;
    if (settings == HighsSettings::tight && (!seems_infeasible || best.is_usable())) continue;
    if (settings == HighsSettings::standard) control.begin_long_search();
    const long work_before = control.stats.work;
    Solution found = run_highs(program, control, {settings, best.is_usable() ? best.values : start});
    if (found.status == Status::unbounded) return unbounded_if_feasible(solve_milp(without_costs(program), control));
    // The verdict needs a certificate for the LP relaxation, or a second search with other settings that agrees.
    if (found.status == Status::infeasible && !best.is_usable()) {
      if (seems_infeasible || (!control.warm_highs && is_proven_infeasible(program, control)))
        return {Status::infeasible};
      seems_infeasible = true;
    }
    const double bound = std::max(best.bound, found.bound);
    if (found.is_usable()) {
      Solution exact = with_integers_fixed(program, found.values, control);
      if (exact.is_usable() && exact.objective < best.objective) best = std::move(exact);
    }
    best.bound = std::min(bound, best.objective);
    if (best.is_usable())
      best.status = best.gap() <= std::max(control.options.gap, linear_gap) ? Status::optimal : Status::feasible;
    // The other settings are for answers that fail verification, and would stall just as this search has.
    const bool has_stalled =
        settings != HighsSettings::brief &&
        (found.is_usable() ? found.status == Status::feasible && best.is_usable()
                           : found.status == Status::stopped && control.stats.work - work_before >= milp_patience);
    if (best.status == Status::optimal || control.should_stop() || has_stalled ||
        (best.is_usable() && (control.is_heuristic || control.is_out_of_work())))
      return best;
  }
  if (best.is_usable()) return best;
  throw std::runtime_error(
      "HiGHS gave no whole-number answer that passes verification. Look for very large limits or sizes in the "
      "scenario.");
}

}  // namespace gridwright
