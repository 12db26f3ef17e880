#include "solve/mip/bounds/relaxation.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/assigned.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/milp.hpp"
#include "solve/mip/ray_handler.hpp"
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

std::optional<Solution> Relaxation::bound(Node& node, Separator& separator, SearchState& search) {
  while (true) {
    Solution relaxed = solve(node, search);
    search.raise_bound(node, relaxed.bound);
    if (relaxed.status == Status::infeasible) return std::nullopt;
    if (relaxed.status == Status::unbounded) {
      if (RayHandler(search, separator).cut_off(node, std::move(relaxed.values))) continue;
      return std::nullopt;
    }
    if (relaxed.is_usable() && !search.can_prune(node)) return relaxed;
    search.tree.close(node);
    return std::nullopt;
  }
}

Solution LpRelaxation::solve(const Node& node, SearchState& search) {
  if (!search.is_discrete) return solve_lp(node.program(), search.control);
  const Assigned cutoff(search.control.cutoff, search.cutoff());
  return solve_warm(continuous(node.program()), search.control);
}

Solution LpRelaxation::solve_warm(const Program& program, Control& control) {
  const Assigned starts(control.recent_starts, &warm_starts_);
  return solve_lp(program, control);
}

Solution MilpRelaxation::solve(const Node& node, SearchState& search) {
  search.control.milp_is_whole =
      node.is_unchanged() && std::count(search.was_broken.begin(), search.was_broken.end(), true) == 0;
  return solve_milp(node.program(), search.control, milp_start(node, search.incumbent));
}

}  // namespace gridwright::mip
