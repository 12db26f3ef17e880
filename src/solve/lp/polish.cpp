#include "solve/lp/polish.hpp"

#include <algorithm>
#include <cmath>

#include "solve/highs/highs.hpp"
#include "solve/subprogram.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

std::vector<bool> steps_near_broken_rows(const Program& program, const std::vector<double>& values) {
  constexpr int margin = 48;
  const double round_off = verify::round_off_level(values);
  std::vector<bool> near(program.steps);
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    const double activity = program.activity(index, values);
    if (row.tag.is_linking() || std::max(row.lower - activity, activity - row.upper) <= round_off) continue;
    std::fill(near.begin() + std::max(0, row.tag.step - margin),
              near.begin() + std::min(program.steps, row.tag.step + margin), true);
  }
  return near;
}

}  // namespace

void polish(const Program& program, std::vector<double>& values, const Control& control) {
  constexpr int most_steps = 2000;
  const std::vector<bool> open = steps_near_broken_rows(program, values);
  if (const auto count = std::count(open.begin(), open.end(), true); count == 0 || count > most_steps) return;
  std::vector<bool> is_free;
  is_free.reserve(program.columns.size());
  for (const Column& column : program.columns)
    is_free.push_back(!column.tag.is_linking() && !column.integer && open[column.tag.step]);
  const Subprogram part(program, values, is_free, [&](int index, double /*open*/, double held) {
    const Row& row = program.rows[index];
    return Row{row.lower - held, row.upper - held, row.tag};
  });
  if (part.program.columns.empty()) return;
  Control finishing = control.finishing("polishing");
  if (const Solution found = run_highs(part.program, finishing); found.is_usable())
    part.copy_back(found.values, values);
}

}  // namespace gridwright
