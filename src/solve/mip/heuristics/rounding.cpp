#include "solve/mip/heuristics/rounding.hpp"

#include <cmath>
#include <utility>

#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {

void Rounding::run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) {
  constexpr int node_interval = 16;
  const Program& program = search.program;
  const bool is_due = timing == Timing::fractional &&
                      (has_new_totals(program, relaxed.values) || search.control.stats.nodes % node_interval == 0);
  if (search.incumbent.exists() && !is_due) return;

  std::vector<double> values = relaxed.values;
  round_within_totals(program, values, false);
  program.has_step_integers() ? try_decisions(values, node, search) : fix_and_resolve(values, node, search);

  // Units are rounded upwards. Plants are tried all off, and then on wherever they run at all.
  values = with_whole_linking_columns(program, relaxed.values, true);
  for (const bool is_on : {false, true}) {
    if (search.incumbent.exists() || (is_on && !program.has_step_integers())) return;
    for (int index = 0; index < program.column_count(); ++index) {
      const Column& column = program.columns[index];
      if (column.integer && !column.tag.is_linking())
        values[index] = is_on ? std::ceil(relaxed.values[index] - 1e-9) : 0;
    }
    try_decisions(values, node, search);
  }
}

bool Rounding::has_new_totals(const Program& program, std::span<const double> values) {
  if (!has_whole_totals(program, values)) return false;
  std::vector<double> totals;
  for (const IntegerTotal& total : integer_totals(program)) totals.push_back(std::round(values[total.column]));
  return seen_totals_.insert(std::move(totals)).second;
}

}  // namespace gridwright::mip
