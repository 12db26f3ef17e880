#include "solve/mip/branch_and_bound.hpp"

#include "core/memory.hpp"
#include "solve/lp/lp.hpp"
#include "solve/memory_need.hpp"
#include "solve/mip/milp_search.hpp"
#include "solve/mip/staged_search.hpp"

namespace gridwright::mip {
namespace {

/// HiGHS can take minutes on a week of unit commitment. On a day or two, and in rolling windows, it is the quicker.
bool suits_staged_search(const Program& program, const Control& control) {
  constexpr int fewest_steps = 72;
  return prefers_staged(program, control.options) ||
         (control.options.solver == Solver::automatic && !control.warm_highs && program.steps >= fewest_steps &&
          program.has_step_integers());
}

/// Whether the staged search has left decisions of single steps that HiGHS should go on with.
bool needs_highs(const SearchState& search) {
  const Control& control = search.control;
  if (search.incumbent.is_unbounded() || control.should_stop() || search.tree.bound() == infinity) return false;
  // A cardinality constraint that has had no solution so far is most likely out of reach, which HiGHS could not prove.
  if (!search.incumbent.exists()) return !search.cardinality;
  return search.gap() > search.target_gap() && search.decomposer && !control.is_out_of_work() &&
         (search.suits_highs() || control.options.time_limit) &&
         fits_in_memory(highs_bytes(ProgramSize(search.program)));
}

}  // namespace

Solution branch_and_bound(const Program& program, Control& control) {
  SearchState search(program, control);
  const bool is_staged = search.cardinality || suits_staged_search(program, control);
  if (is_staged) staged_search(search);
  if (!is_staged || needs_highs(search)) {
    search.tree.restart();
    milp_search(search);
  }
  return search.incumbent.release(search.target_gap(), search.tree.bound());
}

}  // namespace gridwright::mip
