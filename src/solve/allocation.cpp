#include "solve/allocation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "core/diagnostics.hpp"
#include "solve/mip/branch_and_bound.hpp"
#include "solve/subprogram.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// The first columns of a party's flows through the pool and through the grid.
struct Party {
  int pool = -1;
  int grid = -1;
};

/// The parties of one group in one block, by side. One that lacks a way has no choice, and is left out.
struct Sides {
  std::vector<Party> needs;
  std::vector<Party> offers;
  int steps = 0;
};

/// A block's first step, and a group.
using PoolKey = std::pair<int, int>;

std::map<PoolKey, Sides> sides_by_pool(const Program& program) {
  std::map<std::tuple<PoolKey, ProRataFlow::Side, int>, Party> parties;
  std::map<PoolKey, Sides> pools;
  for (const ProRataFlow& flow : program.shares) {
    if (!flow.is_binding) continue;
    const PoolKey pool(program.columns[flow.first_column].tag.step, flow.group);
    Party& party = parties[{pool, flow.side, flow.party}];
    (flow.way == ProRataFlow::Way::pool ? party.pool : party.grid) = flow.first_column;
    pools[pool].steps = flow.steps;
  }
  for (const auto& [key, party] : parties) {
    Sides& sides = pools[std::get<0>(key)];
    if (party.pool >= 0 && party.grid >= 0)
      (std::get<1>(key) == ProRataFlow::Side::need ? sides.needs : sides.offers).push_back(party);
  }
  return pools;
}

/// Returns the most that a flow has moved.
double allocate_step(const Sides& sides, int step, std::vector<double>& values) {
  const auto sum = [&](const std::vector<Party>& parties, int Party::*way) {
    double total = 0;
    for (const Party& party : parties) total += values[party.*way + step];
    return total;
  };
  double most = 0;
  const auto move_to_pool = [&](const Party& party, double amount) {
    amount = std::clamp(amount, -values[party.pool + step], values[party.grid + step]);
    values[party.pool + step] += amount;
    values[party.grid + step] -= amount;
    most = std::max(most, std::abs(amount));
  };
  const double imported = sum(sides.needs, &Party::grid);
  const double exported = sum(sides.offers, &Party::grid);
  const double bought = sum(sides.needs, &Party::pool);
  const double unshared = std::min(imported, exported);
  if (!(imported > 0)) return 0;
  const double covered = (bought + unshared) / (bought + imported);
  for (const Party& party : sides.needs) {
    const double own = values[party.pool + step];
    move_to_pool(party, covered * (own + values[party.grid + step]) - own);
  }
  for (const Party& party : sides.offers) {
    if (unshared > 0) move_to_pool(party, unshared / exported * values[party.grid + step]);
  }
  return most;
}

/// The columns that follow from the moved flows, such as peaks and tiers: those in a row that has changed, and the
/// linking columns that linking rows tie to them.
std::vector<bool> dependent_columns(const Program& program, const std::vector<bool>& has_changed) {
  std::vector<bool> is_flow(program.columns.size());
  for (const ProRataFlow& flow : program.shares) std::fill_n(is_flow.begin() + flow.first_column, flow.steps, true);
  const ColumnView view(program);
  std::vector<bool> is_free(program.columns.size());
  std::vector<bool> is_seen = has_changed;
  std::vector<int> open;
  for (int row = 0; row < program.row_count(); ++row) {
    if (has_changed[row]) open.push_back(row);
  }
  while (!open.empty()) {
    const int row = open.back();
    open.pop_back();
    for (const Entry& entry : program.entries(row)) {
      if (is_flow[entry.column] || is_free[entry.column]) continue;
      is_free[entry.column] = true;
      for (const ColumnView::Use& use : view.uses(entry.column)) {
        const auto is_known = [&](const Entry& each) { return each.column == entry.column || is_flow[each.column]; };
        const std::span<const Entry> entries = program.entries(use.row);
        // A row of two columns ties a copy of a variable to it.
        const bool is_followed = program.rows[use.row].tag.is_linking() ||
                                 (entries.size() == 2 && !std::all_of(entries.begin(), entries.end(), is_known) &&
                                  program.rows[use.row].lower == program.rows[use.row].upper);
        if (is_followed && !is_seen[use.row]) open.push_back(use.row);
        is_seen[use.row] = is_seen[use.row] || is_followed;
      }
    }
  }
  return is_free;
}

/// Solves again for the columns that follow from the moved flows.
void restore(const Program& program, std::span<const double> before, std::vector<double>& values, double round_off,
             const Control& control) {
  std::vector<bool> has_changed(program.rows.size());
  for (int row = 0; row < program.row_count(); ++row)
    has_changed[row] = std::abs(program.activity(row, values) - program.activity(row, before)) > round_off;
  const std::vector<bool> is_free = dependent_columns(program, has_changed);
  if (std::find(is_free.begin(), is_free.end(), true) == is_free.end()) return;
  Subprogram rest(program, values, is_free, [&](int row, double /*open*/, double held) {
    const Row& sides = program.rows[row];
    return Row{sides.lower - held, sides.upper - held, sides.tag};
  });
  for (const auto& [first, second, enforced] : program.exclusions) {
    if (enforced && is_free[first] && is_free[second])
      rest.program.exclusions.push_back({rest.index_of(first), rest.index_of(second)});
  }
  Control finishing = control.finishing("sharing").aside();
  finishing.options.solver = Solver::highs;
  const Solution found = mip::branch_and_bound(rest.program, finishing);
  if (found.is_usable()) rest.copy_back(found.values, values);
}

}  // namespace

void allocate_pro_rata(const Program& program, Solution& solution, const Control& control) {
  const std::map<PoolKey, Sides> pools = sides_by_pool(program);
  if (pools.empty()) return;
  std::vector<double> values = solution.values;
  double moved = 0;
  for (const auto& [pool, sides] : pools) {
    for (int step = 0; step < sides.steps; ++step) moved = std::max(moved, allocate_step(sides, step, values));
  }
  const double round_off = 10 * verify::round_off_level(values);
  if (moved <= round_off) return;
  restore(program, solution.values, values, round_off, control);
  if (const std::optional<std::string> flaw = verify::violation(program, values)) {
    refuse({.field = "community.sharing"},
           {"conflict", "Sharing in proportion to need breaks a condition: " + *flaw + ". Steps count from 0.",
            "Loosen that limit, or use sharing: optimal or static."});
  }
  solution.values = std::move(values);
  solution.objective = program.objective(solution.values);
  if (solution.gap() > std::max(control.options.gap, linear_gap)) solution.status = Status::feasible;
}

}  // namespace gridwright
