#include "solve/mip/bounds/relaxation.hpp"

#include <algorithm>
#include <vector>

#include "solve/lp/lp.hpp"
#include "solve/mip/milp.hpp"
#include "solve/mip/reformulation/big_m.hpp"

namespace gridwright::mip {
namespace {

/// The incumbent, with values for the binaries that the node has added. Empty below the root, where it may be
/// infeasible.
std::vector<double> milp_start(const Node& node, const Incumbent& incumbent) {
  if (!incumbent.exists() || !node.changes().empty()) return {};
  std::vector<double> start = incumbent.solution().values;
  complete_start(node.program(), node.original().row_count(), start);
  return start;
}

}  // namespace

Solution LpRelaxation::solve(const Node& node, SearchState& search) {
  Control& control = search.control;
  if (!search.is_discrete) return solve_lp(node.program(), control);
  control.cutoff = search.cutoff();
  Solution relaxed = solve_warm(continuous(node.program()), control);
  control.cutoff = infinity;
  return relaxed;
}

Solution LpRelaxation::solve_warm(const Program& program, Control& control) {
  control.recent_starts = &warm_starts_;
  Solution solution = solve_lp(program, control);
  control.recent_starts = nullptr;
  return solution;
}

Solution MilpRelaxation::solve(const Node& node, SearchState& search) {
  search.control.milp_is_whole =
      node.is_unchanged() && std::count(search.was_broken.begin(), search.was_broken.end(), true) == 0;
  return solve_milp(node.program(), search.control, milp_start(node, search.incumbent));
}

}  // namespace gridwright::mip
