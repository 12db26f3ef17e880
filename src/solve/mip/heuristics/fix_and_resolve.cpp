#include "solve/mip/heuristics/fix_and_resolve.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "core/assigned.hpp"
#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright::mip {
namespace {

void fix_integers(Program& program, std::span<const double> guide) {
  for (int index = 0; index < program.column_count(); ++index) {
    Column& column = program.columns[index];
    if (column.integer)
      column.lower = column.upper = std::clamp(std::round(guide[index]), column.lower, column.upper) + 0.0;
  }
  for (const Exclusion& pair : program.exclusions) {
    if (!is_indicator(program, pair)) continue;
    Column& flow = program.columns[pair.first];
    Column& off = program.columns[pair.second];
    // If the guide uses a column without paying its fixed charge, the column stays and the charge is paid.
    if (off.tag.is_linking() && (flow.integer ? flow.lower : guide[pair.first]) > 1e-9) off.lower = off.upper = 0;
    if (off.lower > 0) flow.lower = flow.upper = 0;
  }
}

Solution solve_with_decisions_fixed(const Program& program, std::span<const double> guide,
                                    std::vector<bool>& was_broken, Control& control) {
  Program fixed = program;
  fix_integers(fixed, guide);
  const auto is_idle = [&](const Exclusion& pair) { return std::max(guide[pair.first], guide[pair.second]) <= 1e-9; };
  const auto decide = [&](const Exclusion& pair, std::span<const double> fallback) {
    if (!pair.enforced || is_indicator(fixed, pair) || fixed.columns[pair.first].upper == 0 ||
        fixed.columns[pair.second].upper == 0)
      return;
    fixed.columns[smaller_column(pair, is_idle(pair) ? fallback : guide)].upper = 0;
  };
  for (std::size_t index = 0; index < was_broken.size(); ++index) {
    if (was_broken[index]) decide(fixed.exclusions[index], guide);
  }
  // Deciding one step can move the overlap to the next, so after a few rounds all steps are decided at once.
  constexpr int selective_rounds = 4;
  for (int round = 0;; ++round) {
    Solution solution = solve_lp(fixed, control);
    if (solution.status == Status::unbounded && round <= selective_rounds) {
      round = selective_rounds;
      for (const Exclusion& pair : fixed.exclusions) decide(pair, guide);
      continue;
    }
    if (!solution.is_usable()) return solution;
    break_ties(fixed, solution, control);
    const std::vector<int> broken = broken_exclusions(fixed, solution.values);
    if (broken.empty()) return solution;
    for (const int index : broken) decide(fixed.exclusions[index], solution.values);
    if (control.is_heuristic && std::ssize(broken) > program.steps / 100) {
      // The overlaps would spread over these families round by round, so the guide decides them now, and from now on.
      std::set<int> families;
      for (const int index : broken) families.insert(program.columns[program.exclusions[index].first].tag.family);
      for (std::size_t index = 0; index < was_broken.size(); ++index) {
        const Exclusion& pair = program.exclusions[index];
        if (!pair.enforced || !families.contains(program.columns[pair.first].tag.family)) continue;
        if (!is_idle(pair) || round > 0) decide(pair, solution.values);
        was_broken[index] = was_broken[index] || !is_idle(pair);
      }
    }
    if (round < selective_rounds) continue;
    for (const Exclusion& pair : fixed.exclusions) decide(pair, solution.values);
  }
}

}  // namespace

Solution try_decisions(std::span<const double> guide, const Node& node, SearchState& search) {
  const Assigned heuristic(search.control.is_heuristic, true);
  return fix_and_resolve(guide, node, search);
}

Solution fix_and_resolve(std::span<const double> guide, const Node& node, SearchState& search) {
  Control& control = search.control;
  if (control.should_stop() && search.incumbent.exists() &&
      search.incumbent.solution().objective <= search.program.objective(guide))
    return {};
  Control finishing = control.finishing(control.phase);
  Solution solution = solve_with_decisions_fixed(search.program, guide, search.was_broken, finishing);
  control.stats.iterations = finishing.stats.iterations;
  control.stats.work = finishing.stats.work;
  if (solution.status == Status::unbounded) {
    Control explaining = control.finishing("explaining");
    search.incumbent.set_unbounded(find_ray(node.program(), explaining));
  }
  if (!solution.is_usable()) return {};
  search.submit(solution, node);
  return solution;
}

}  // namespace gridwright::mip
