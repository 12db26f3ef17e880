#include "solve/ties/ties.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/phases.hpp"
#include "core/threads.hpp"
#include "solve/exclusions.hpp"
#include "solve/ties/optimal_face.hpp"
#include "solve/ties/pro_rata.hpp"
#include "solve/ties/secondary_objective.hpp"
#include "solve/ties/symmetry.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// Whether both columns can be lowered by the same amount without violating a row or raising the cost.
bool cancels(const Program& program, const ColumnView& view, const Exclusion& pair) {
  const Column& first = program.columns[pair.first];
  const Column& second = program.columns[pair.second];
  if (first.cost + second.cost < 0 || first.lower > 0 || second.lower > 0 || first.integer || second.integer)
    return false;
  const auto is_harmless = [&](int column, int partner) {
    return std::all_of(view.uses(column).begin(), view.uses(column).end(), [&](const ColumnView::Use& use) {
      double sum = use.value;
      for (const ColumnView::Use& other : view.uses(partner)) sum += other.row == use.row ? other.value : 0;
      return sum == 0 || std::isinf(sum > 0 ? program.rows[use.row].lower : program.rows[use.row].upper);
    });
  };
  return is_harmless(pair.first, pair.second) && is_harmless(pair.second, pair.first);
}

void drop_round_off(const Program& program, std::vector<double>& values) {
  const double round_off = verify::round_off_level(values);
  for (const Exclusion& pair : program.exclusions) {
    double& less = values[pair.first] < values[pair.second] ? values[pair.first] : values[pair.second];
    if (less <= round_off) less = 0;
  }
}

std::vector<double> netted(const OptimalFace& face, std::vector<double> values) {
  for (const int index : overlaps(face.program, values)) {
    const Exclusion& pair = face.program.exclusions[index];
    if (!cancels(face.program, face.view, pair) || face.program.columns[pair.first].tag.is_linking()) continue;
    const double common = std::min(values[pair.first], values[pair.second]);
    values[pair.first] -= common;
    values[pair.second] -= common;
  }
  return values;
}

/// Takes the values if they pass verification at the same cost.
void adopt(const Program& program, Solution& solution, std::vector<double> values) {
  if (values.empty()) return;
  drop_round_off(program, values);
  if (values == solution.values) return;
  const double objective = program.objective(values);
  if (relative_gap(objective, solution.objective) > 0.1 * linear_gap || verify::violation(program, values)) return;
  solution.values = std::move(values);
  solution.objective = objective;
}

/// A row that repeats the objective is constant on the optimal face, unless its part of the cost does not count. It
/// would only make the face's equations dependent, so it is moved into the costs by its dual. Absent if there is no
/// such row.
std::optional<Program> without_repeated_costs(const Program& program, const Solution& solution) {
  std::optional<Program> reduced;
  if (std::none_of(program.families.begin(), program.families.end(),
                   [](const Family& family) { return family.repeats_objective; }))
    return reduced;
  for (int row = program.row_count() - 1; row >= 0; --row) {
    if (!program.families[program.rows[row].tag.family].repeats_objective) continue;
    const auto counts = [&](const Entry& entry) {
      const Column& column = program.columns[entry.column];
      return !column.tag.is_linking() &&
             std::abs(column.cost - solution.duals[row] * entry.value) > 1e-6 * std::abs(entry.value);
    };
    const std::span<const Entry> entries = program.entries(row);
    if (std::none_of(entries.begin(), entries.end(), counts)) continue;
    if (!reduced) reduced = program;
    for (const auto [column, value] : entries) reduced->columns[column].cost -= solution.duals[row] * value;
    reduced->clear_row(row);
  }
  return reduced;
}

/// Without `symmetry`, interchangeable families keep the values that the solver gave them.
void move_within_face(const Program& program, const ColumnView& view, const Symmetry* symmetry, Solution& solution,
                      const Control& control) {
  if (symmetry != nullptr) adopt(program, solution, symmetry->averaged(solution.values));
  const std::optional<Program> reduced = without_repeated_costs(program, solution);
  const std::optional<ColumnView> reduced_view = reduced ? std::optional<ColumnView>(*reduced) : std::nullopt;
  const OptimalFace face(reduced ? *reduced : program, reduced_view ? *reduced_view : view, solution);
  adopt(program, solution, netted(face, solution.values));
  adopt(program, solution, minimise_tie_break_weight(face, solution.values, control));
  // The simplex method ends on a vertex, where interchangeable families differ again.
  if (symmetry != nullptr) adopt(program, solution, symmetry->averaged(solution.values));
  adopt(program, solution, share_pro_rata(face, solution, control));
}

}  // namespace

void break_ties(const Program& program, Solution& solution, const Control& control) {
  const Phase phase("cleaning");
  ColumnView view;
  Symmetry symmetry;
  side_by_side(
      program.entry_count(), [&] { view = ColumnView(program); },
      [&] { symmetry = Symmetry(program, solution.values); });
  if (!symmetry.exists()) return move_within_face(program, view, nullptr, solution, control);
  // Averaging can break an exclusion, if one family uses its first column while an interchangeable one uses its second.
  Solution symmetric = solution;
  move_within_face(program, view, &symmetry, symmetric, control);
  const auto broken = [&](const Solution& each) { return broken_exclusions(program, each.values).size(); };
  if (broken(symmetric) > 0) move_within_face(program, view, nullptr, solution, control);
  if (broken(symmetric) <= broken(solution)) solution = std::move(symmetric);
}

void trim_free_decisions(const Program& program, Solution& solution) {
  const auto is_free = [](const Column& column) {
    return column.tag.is_linking() && column.cost == 0 && !column.is_fixed();
  };
  if (std::none_of(program.columns.begin(), program.columns.end(), is_free)) return;
  const ColumnView view(program);
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!is_free(column)) continue;
    double room = solution.values[index] - column.lower;
    for (const auto [row, value] : view.uses(index)) {
      const double side = value > 0 ? program.rows[row].lower : program.rows[row].upper;
      if (std::isfinite(side)) room = std::min(room, (program.activity(row, solution.values) - side) / value);
    }
    if (std::isfinite(room)) solution.values[index] -= std::max(0.0, column.integer ? std::floor(room + 1e-12) : room);
  }
}

}  // namespace gridwright
