#include "solve/mip/reformulation/cost_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/cuts/exclusion_cuts.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/solve.hpp"

namespace gridwright {

void bound_by_cost(Program& program) {
  Control control({.gap = 1});  // any answer will do
  const Solution known = solve(program, control);
  if (!known.is_usable()) return;

  Program affordable = continuous(without_costs(program));
  std::vector<int> enforced;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    if (program.exclusions[index].enforced && !is_indicator(program, program.exclusions[index]))
      enforced.push_back(index);
  }
  add_exclusion_cuts(affordable, enforced);
  std::vector<Entry> costs;
  for (int index = 0; index < program.column_count(); ++index) {
    if (program.columns[index].cost != 0) costs.push_back({index, program.columns[index].cost});
  }
  const double budget = known.objective - program.offset + 1e-3 * std::max(1.0, std::abs(known.objective));
  affordable.add_row({-infinity, budget, {affordable.add_family({"all", "cost"})}}, costs);

  for (int index = 0; index < program.column_count(); ++index) {
    Column& column = program.columns[index];
    if (!column.tag.is_linking() || std::isfinite(column.upper)) continue;
    affordable.columns[index].cost = -1;
    const Solution largest = solve_lp(affordable, control);
    affordable.columns[index].cost = 0;
    if (!largest.is_usable()) continue;
    column.upper = std::ceil(-largest.bound);
    if (Program trial = program; linearise_indicators(trial).empty()) return;
  }
}

}  // namespace gridwright
