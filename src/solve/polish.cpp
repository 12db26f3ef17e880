#include "solve/polish.hpp"

#include <algorithm>
#include <cmath>

#include "solve/highs.hpp"
#include "solve/verify.hpp"

namespace gridwright {
namespace {

std::vector<bool> steps_near_broken_rows(const Program& program, const std::vector<double>& values) {
  constexpr int reach = 48;
  const double noise = verify::noise_level(values);
  std::vector<bool> near(program.steps);
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    const double activity = program.activity(index, values);
    if (row.tag.is_wide() || std::max(row.lower - activity, activity - row.upper) <= noise) continue;
    std::fill(near.begin() + std::max(0, row.tag.step - reach),
              near.begin() + std::min(program.steps, row.tag.step + reach), true);
  }
  return near;
}

}  // namespace

void polish(const Program& program, std::vector<double>& values, const Control& control) {
  constexpr int most_steps = 2000;
  const std::vector<bool> open = steps_near_broken_rows(program, values);
  if (const auto count = std::count(open.begin(), open.end(), true); count == 0 || count > most_steps) return;
  Program part;
  part.families = program.families;
  std::vector<int> part_column(program.columns.size(), -1);
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!column.tag.is_wide() && !column.integer && open[column.tag.step]) part_column[index] = part.add_column(column);
  }
  std::vector<Entry> entries;
  for (int index = 0; index < program.row_count(); ++index) {
    entries.clear();
    double held = 0;
    for (const auto [column, value] : program.entries(index)) {
      if (part_column[column] >= 0) entries.push_back({part_column[column], value});
      held += part_column[column] >= 0 ? 0 : value * values[column];
    }
    const Row& row = program.rows[index];
    if (!entries.empty()) part.add_row({row.lower - held, row.upper - held, row.tag}, entries);
  }
  if (part.columns.empty()) return;
  Control finishing = control.finishing("polishing");
  const Solution found = run_highs(part, finishing);
  for (int index = 0; found.is_usable() && index < program.column_count(); ++index) {
    if (part_column[index] >= 0) values[index] = found.values[part_column[index]];
  }
}

}  // namespace gridwright
