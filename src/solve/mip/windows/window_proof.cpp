#include "solve/mip/windows/window_proof.hpp"

#include <algorithm>
#include <stdexcept>

#include "solve/dp/decomposer.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/windows/window.hpp"
#include "solve/solve.hpp"

namespace gridwright::mip {

bool is_infeasible_from(int step, const Node& node, SearchState& search) {
  const dp::Structure& structure = search.decomposer->structure;
  const Program& program = search.program;
  for (const int steps : {1, 24, fewest_staged_steps - 2}) {
    // The step before is included for its level's bounds.
    const int first = steps > 1 ? std::max(0, step - 1) : step;
    const int end = std::min(step + steps, program.steps);
    Window window(structure, first, end);
    for (int row = 0; row < program.row_count(); ++row) {
      const auto [from, to] = structure.spans[row];
      if (to < first || to >= end || to - from > fewest_staged_steps) continue;
      std::vector<Entry> entries;
      for (const auto [column, value] : program.entries(row))
        entries.push_back({window.own_or_copy(column, node.program().columns[column]), value});
      window.add_row(program.rows[row], entries);
    }
    window.add_exclusions(std::vector<bool>(program.exclusions.size(), true));
    Control own = search.control.aside();
    own.options.solver = Solver::highs;
    try {
      const Status status = solve(without_costs(window.program), own).status;
      search.control.stats.work += own.stats.work;
      if (status == Status::infeasible) return true;
    } catch (const std::runtime_error&) {
      return false;
    }
  }
  return false;
}

}  // namespace gridwright::mip
