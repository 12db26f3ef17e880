#include "solve/ties/optimal_face.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"

namespace gridwright {

OptimalFace::OptimalFace(const Program& whole, const ColumnView& by_column, const Solution& solution)
    : program(whole), view(by_column), tied(whole.columns.size()), binding(whole.rows.size()) {
  // The tolerance comes from the costs, because the duals of rows whose columns are all at zero can have any size.
  double costs = 0;
  for (const Column& column : program.columns) costs += column.is_fixed() || column.integer ? 0 : std::abs(column.cost);
  const double negligible = 1e-8 * costs / program.steps + 1e-14;
  const auto is_tied = [&](int index) {
    const Column& column = program.columns[index];
    if (column.integer || column.is_fixed() || (column.tag.is_linking() && !is_sum(index))) return false;
    double reduced_cost = column.cost;
    double terms = 0;
    for (const auto [row, value] : view.uses(index)) {
      reduced_cost -= value * solution.duals[row];
      terms += std::abs(value * solution.duals[row]);
    }
    return std::abs(reduced_cost) <= negligible + 1e-10 * terms;
  };
  parallel_ranges(program.column_count(), [&](int first, int end) {
    for (int index = first; index < end; ++index) tied[index] = is_tied(index);
  });
  // A column stays at zero if the column that excludes it is above zero and cannot move.
  for (const Exclusion& pair : program.exclusions) {
    for (const auto& [idle, running] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
      if (pair.enforced && solution.values[idle] == 0 && solution.values[running] > 0 && !tied[running])
        tied[idle] = false;
    }
  }
  const auto is_binding = [&](int row) {
    const bool is_equation = program.rows[row].lower == program.rows[row].upper;
    if (!is_equation && solution.duals[row] == 0) return false;
    const std::span<const Entry> entries = program.entries(row);
    return std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) {
      return tied[entry.column] && (is_equation || std::abs(solution.duals[row] * entry.value) > negligible);
    });
  };
  parallel_ranges(program.row_count(), [&](int first, int end) {
    for (int row = first; row < end; ++row) binding[row] = is_binding(row);
  });
}

bool OptimalFace::is_sum(int column) const {
  const auto is_linking = [&](const ColumnView::Use& use) { return program.rows[use.row].tag.is_linking(); };
  const Column& candidate = program.columns[column];
  return candidate.tag.is_linking() && !candidate.integer && !view.uses(column).empty() &&
         std::all_of(view.uses(column).begin(), view.uses(column).end(), is_linking);
}

}  // namespace gridwright
