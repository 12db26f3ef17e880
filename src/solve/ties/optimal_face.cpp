#include "solve/ties/optimal_face.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

OptimalFace::OptimalFace(const Program& whole, const Solution& solution)
    : program(whole), view(whole), tied(whole.columns.size()), binding(whole.rows.size()) {
  // The tolerance comes from the costs, because the duals of rows whose columns are all at zero can have any size.
  double costs = 0;
  for (const Column& column : program.columns) costs += column.is_fixed() || column.integer ? 0 : std::abs(column.cost);
  const double negligible = 1e-8 * costs / program.steps + 1e-14;
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (column.integer || column.is_fixed() || (column.tag.is_linking() && !is_sum(index))) continue;
    double reduced_cost = column.cost;
    double terms = 0;
    for (const auto [row, value] : view.uses(index)) {
      reduced_cost -= value * solution.duals[row];
      terms += std::abs(value * solution.duals[row]);
    }
    tied[index] = std::abs(reduced_cost) <= negligible + 1e-10 * terms;
  }
  // A column stays at zero if the column that excludes it is above zero and cannot move.
  for (const Exclusion& pair : program.exclusions) {
    for (const auto& [idle, running] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
      if (pair.enforced && solution.values[idle] == 0 && solution.values[running] > 0 && !tied[running])
        tied[idle] = false;
    }
  }
  for (int index = 0; index < program.column_count(); ++index) {
    if (!tied[index]) continue;
    for (const auto [row, value] : view.uses(index)) {
      if (program.rows[row].lower == program.rows[row].upper || std::abs(solution.duals[row] * value) > negligible)
        binding[row] = true;
    }
  }
}

bool OptimalFace::is_sum(int column) const {
  const auto is_linking = [&](const ColumnView::Use& use) { return program.rows[use.row].tag.is_linking(); };
  const Column& candidate = program.columns[column];
  return candidate.tag.is_linking() && !candidate.integer && !view.uses(column).empty() &&
         std::all_of(view.uses(column).begin(), view.uses(column).end(), is_linking);
}

}  // namespace gridwright
