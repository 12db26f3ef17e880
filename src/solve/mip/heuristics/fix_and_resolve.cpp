#include "solve/mip/heuristics/fix_and_resolve.hpp"

#include <algorithm>
#include <cmath>

#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright {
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
    // What the guide builds without paying to set it up is built, and paid for.
    if (off.tag.is_linking() && (flow.integer ? flow.lower : guide[pair.first]) > 1e-9) off.lower = off.upper = 0;
    if (off.lower > 0) flow.lower = flow.upper = 0;
  }
}

}  // namespace

std::vector<int> total_rows(const Program& program) {
  std::vector<int> rows;
  for (int row = 0; row < program.row_count(); ++row) {
    if (program.rows[row].tag.is_linking() && program.families[program.rows[row].tag.family].is_total)
      rows.push_back(row);
  }
  return rows;
}

void round_within_totals(const Program& program, std::vector<double>& values, bool upwards) {
  for (const int row : total_rows(program)) {
    std::vector<Entry> parts(program.entries(row).begin(), program.entries(row).end() - 1);
    double& total = values[program.entries(row).back().column];
    double left = total = upwards ? std::ceil(total - 1e-6) : std::round(total);
    for (Entry& part : parts) {
      const double whole = std::floor(values[part.column] + 1e-9);
      part.value = values[part.column] - whole;
      left -= values[part.column] = whole;
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const Entry& one, const Entry& other) { return one.value > other.value; });
    for (const Entry& part : parts) {
      if (left < 0.5 || values[part.column] >= program.columns[part.column].upper) continue;
      ++values[part.column];
      --left;
    }
    total -= left;
  }
}

Solution realise(const Program& program, std::span<const double> guide, const std::vector<bool>& decided,
                 Control& control) {
  Program fixed = program;
  fix_integers(fixed, guide);
  const auto decide = [&](const Exclusion& pair, std::span<const double> fallback) {
    if (!pair.enforced || is_indicator(fixed, pair) || fixed.columns[pair.first].upper == 0 ||
        fixed.columns[pair.second].upper == 0)
      return;
    const bool at_rest = std::max(guide[pair.first], guide[pair.second]) <= 1e-9;
    fixed.columns[smaller_column(pair, at_rest ? fallback : guide)].upper = 0;
  };
  for (std::size_t index = 0; index < decided.size(); ++index) {
    if (decided[index]) decide(fixed.exclusions[index], guide);
  }
  // Closing one step can move the overlap to the next. After a few rounds all steps are decided at once.
  constexpr int patient_rounds = 4;
  for (int round = 0;; ++round) {
    Solution solution = solve_relaxation(fixed, control);
    if (solution.status == Status::unbounded && round <= patient_rounds) {
      round = patient_rounds;
      for (const Exclusion& pair : fixed.exclusions) decide(pair, guide);
      continue;
    }
    if (!solution.is_usable()) return solution;
    break_ties(fixed, solution, control);
    const std::vector<int> broken = broken_exclusions(fixed, solution.values);
    if (broken.empty()) return solution;
    for (const int index : broken) decide(fixed.exclusions[index], solution.values);
    if (round < patient_rounds) continue;
    for (const Exclusion& pair : fixed.exclusions) decide(pair, solution.values);
  }
}

}  // namespace gridwright
