#include "solve/mip/heuristics/rebilling.hpp"

#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/solve.hpp"
#include "solve/subprogram.hpp"

namespace gridwright::mip {

std::vector<double> rebilled(const Program& program, std::vector<double> values, const Control& control) {
  values.resize(program.columns.size());
  std::vector<bool> is_free(program.columns.size());
  for (int index = 0; index < program.column_count(); ++index) is_free[index] = program.columns[index].tag.is_linking();
  for (int row = 0; row < program.row_count(); ++row) {
    if (program.rows[row].tag.is_linking()) continue;
    for (const Entry& entry : program.entries(row)) is_free[entry.column] = false;
  }
  Subprogram bill(program, values, is_free, [&](int index, double /*free_activity*/, double fixed_activity) {
    const Row& row = program.rows[index];
    return Row{row.lower - fixed_activity, row.upper - fixed_activity, row.tag};
  });
  bool has_charge = false;
  for (const Exclusion& pair : program.exclusions) {
    if (!is_free[pair.second]) continue;
    has_charge = true;
    if (is_free[pair.first]) {
      bill.program.exclusions.push_back({bill.index_of(pair.first), bill.index_of(pair.second)});
    } else if (values[pair.first] > 1e-9) {
      bill.column(pair.second).upper = bill.column(pair.second).lower;
    }
  }
  if (!has_charge) return values;
  Control own = control.aside();
  own.options.solver = Solver::highs;
  own.is_heuristic = true;
  if (const Solution solution = solve(bill.program, own); solution.is_usable()) bill.copy_back(solution.values, values);
  return values;
}

void Rebilling::run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) {
  if (timing == Timing::broken_charge)
    try_decisions(rebilled(search.program, relaxed.values, search.control), node, search);
}

}  // namespace gridwright::mip
