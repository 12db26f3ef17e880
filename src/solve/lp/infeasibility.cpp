#include "solve/lp/infeasibility.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "core/threads.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// The staged solver treats a row such as flow <= a x size as a bound, which is far cheaper than a row with a slack.
/// The row needs no slack if it holds with both columns as close to 0 as they can be, since the other rows' slacks
/// allow that point.
bool is_variable_bound(const Program& program, int index) {
  const Row& row = program.rows[index];
  const std::span<const Entry> entries = program.entries(index);
  if (entries.size() != 2 || row.lower == row.upper ||
      program.columns[entries[0].column].tag.is_linking() == program.columns[entries[1].column].tag.is_linking())
    return false;
  double activity = 0;
  for (const auto [column, value] : entries)
    activity += value * std::min(std::max(0.0, program.columns[column].lower), program.columns[column].upper);
  return row.lower <= activity && activity <= row.upper;
}

}  // namespace

Program least_violation(const Program& program) {
  Program elastic;
  elastic.steps = program.steps;
  elastic.period_steps = program.period_steps;
  elastic.families = program.families;
  for (const Column& column : program.columns) elastic.add_column({column.lower, column.upper, 0, column.tag});
  // Two families of slacks for each family of rows.
  const auto family_count = static_cast<int>(program.families.size());
  elastic.families.resize(3 * program.families.size());
  std::vector<Entry> entries;
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    entries.assign(program.entries(index).begin(), program.entries(index).end());
    const bool is_bound = is_variable_bound(program, index);
    for (const int side : {1, 2}) {
      if (is_bound || std::isinf(side == 1 ? row.lower : row.upper)) continue;
      const int slack = elastic.add_column({.cost = 1, .tag = {side * family_count + row.tag.family, row.tag.step}});
      entries.push_back({slack, side == 1 ? 1.0 : -1.0});
    }
    elastic.add_row(row, entries);
  }
  return elastic;
}

bool has_impossible_row(const Program& program) {
  // The first such row, and 1 if it falls short or -1 if it exceeds its side.
  const auto first_among = [&](int first, int end) -> std::optional<std::pair<int, double>> {
    for (int row = first; row < end; ++row) {
      double least = 0;
      double greatest = 0;
      for (const auto [column, value] : program.entries(row)) {
        least += value * (value > 0 ? program.columns[column].lower : program.columns[column].upper);
        greatest += value * (value > 0 ? program.columns[column].upper : program.columns[column].lower);
      }
      if (std::max(least - program.rows[row].upper, program.rows[row].lower - greatest) > 1e-6)
        return std::pair(row, greatest < program.rows[row].lower ? 1.0 : -1.0);
    }
    return std::nullopt;
  };
  const int middle = program.row_count() / 2;
  std::optional<std::pair<int, double>> found;
  std::optional<std::pair<int, double>> later;
  side_by_side(
      program.entry_count(), [&] { found = first_among(0, middle); },
      [&] { later = first_among(middle, program.row_count()); });
  if (!found) found = later;
  if (!found) return false;
  std::vector<double> duals(program.rows.size());
  duals[found->first] = found->second;
  return verify::proves_infeasible(program, duals);
}

bool may_have_ray(const Program& program) {
  return std::any_of(program.columns.begin(), program.columns.end(), [](const Column& column) {
    return column.cost != 0 && std::isinf(column.cost > 0 ? column.lower : column.upper);
  });
}

}  // namespace gridwright
