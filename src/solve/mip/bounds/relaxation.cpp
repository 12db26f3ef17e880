#include "solve/mip/bounds/relaxation.hpp"

#include <vector>

#include "solve/lp/lp.hpp"
#include "solve/mip/milp.hpp"

namespace gridwright::mip {
namespace {

/// The incumbent, with values for the binaries that the node has added. Empty below the root, where it may be
/// infeasible.
std::vector<double> milp_start(const Node& node, const Incumbent& incumbent) {
  if (!incumbent.exists() || !node.changes().empty()) return {};
  const Program& program = node.program();
  std::vector<double> start = incumbent.solution().values;
  start.resize(program.columns.size());
  // A binary is 1 if its row `flow - M x binary <= 0` needs that.
  for (int row = node.original().row_count(); row < program.row_count(); ++row) {
    const Entry& last = program.entries(row).back();
    if (last.column >= node.original().column_count() && last.value < 0 && program.activity(row, start) > 0)
      start[last.column] = 1;
  }
  return start;
}

}  // namespace

Solution LpRelaxation::solve(const Node& node, SearchState& search) const {
  return solve_lp(continuous(node.program()), search.control);
}

Solution MilpRelaxation::solve(const Node& node, SearchState& search) const {
  return solve_milp(node.program(), search.control, milp_start(node, search.incumbent));
}

}  // namespace gridwright::mip
