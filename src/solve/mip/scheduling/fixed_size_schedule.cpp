#include "solve/mip/scheduling/fixed_size_schedule.hpp"

#include <algorithm>
#include <cmath>

#include "solve/dp/decomposer.hpp"
#include "solve/dp/step_solver.hpp"
#include "solve/mip/scheduling/multiplier_search.hpp"

namespace gridwright::mip {

namespace {

/// A schedule's decomposition has problems for these rows, so they need no price.
std::vector<double> without_mixed_rows(const dp::Decomposition& parts, std::span<const double> duals) {
  std::vector<double> kept(duals.begin(), duals.begin() + parts.structure.program.row_count());
  for (const int row : parts.mixed_rows) kept[row] = 0;
  return kept;
}

}  // namespace

FixedSizeSchedule::FixedSizeSchedule(const dp::Decomposition& parts, std::span<const double> duals,
                                     double slack_penalty, SearchState& search)
    : parts_(parts),
      program_(search.program),
      search_(search),
      scales_(search.decomposer->scales),
      prices_(parts, program_, without_mixed_rows(parts, duals)) {
  prices_.penalise_slack(parts, duals, slack_penalty, 0.01 * scales_.price);
  if (search.cardinality) search.cardinality->set_multiplier(search.cardinality_multiplier, prices_);
}

dp::Lagrangian FixedSizeSchedule::held_at(std::span<const double> values, const dp::Prices& prices) const {
  dp::Lagrangian terms(parts_, prices, program_, scales_);
  for (const int column : parts_.stepless_columns) terms.column_bounds[column] = {values[column], values[column]};
  const dp::Structure& structure = parts_.structure;
  std::vector<bool> is_whole(structure.unit_count, true);
  for (int column = 0; column < program_.column_count(); ++column) {
    if (structure.unit_of_column[column] >= 0 && std::abs(values[column] - std::round(values[column])) > 1e-6)
      is_whole[structure.unit_of_column[column]] = false;
  }
  for (int column = 0; column < program_.column_count(); ++column) {
    const int unit = structure.unit_of_column[column];
    if (unit >= 0 && !parts_.graph.has_unit(unit) && is_whole[unit])
      terms.column_bounds[column] = {std::round(values[column]), std::round(values[column])};
  }
  return terms;
}

/// A cyclic store starts from a copy of its last level. Both are held at the given level, or the nearest that fits.
void FixedSizeSchedule::close_cycles(std::span<const double> values, dp::Lagrangian& terms) const {
  dp::StepSolver solver(terms, {1e-12 * scales_.flow, 0});
  for (const auto [kind, column] : parts_.variables) {
    if (kind != dp::VariableKind::copy || parts_.store == nullptr) continue;
    const Tag tag = program_.columns[column].tag;
    if (tag.family != parts_.store->family) continue;
    const dp::Pieces range = solver.trace({parts_.stages[tag.step].level});
    if (range.empty()) continue;
    const double level = std::clamp(values[column], range.front().from, range.back().to);
    terms.column_bounds[column] = {level, level};
  }
}

dp::Result FixedSizeSchedule::run(const dp::Lagrangian& terms, dp::Wanted wanted, std::span<const double> values) {
  const double error =
      std::clamp(0.1 * search_.target_gap(), 3e-4, 1e-3) * std::max(1.0, std::abs(program_.objective(values)));
  dp::Result result = dp::minimise(terms, wanted, error, search_.control);
  search_.control.report({});
  return result;
}

void FixedSizeSchedule::note_slack(const std::vector<double>& variables) {
  strained_.clear();
  for (const dp::Decomposition::Stage& stage : parts_.stages) {
    for (int row = stage.flows.first_row; row < stage.flows.end_row; ++row) {
      for (const Entry& entry : parts_.entries_of(parts_.rows[row])) {
        const int variable = stage.flows.first_variable + entry.column;
        if (parts_.variables[variable].kind == dp::VariableKind::slack && variables[variable] > 1e-6 * scales_.flow)
          strained_.insert(program_.rows[parts_.rows[row].row].tag.family);
      }
    }
  }
}

double FixedSizeSchedule::estimate(std::span<const double> values) {
  dp::Lagrangian terms = held_at(values, prices_);
  close_cycles(values, terms);
  const double cost = run(terms, dp::Wanted::estimate, values).cost;
  return std::isinf(cost) ? infinity : cost;
}

std::vector<double> FixedSizeSchedule::solve(std::vector<double> values) {
  const std::optional<Cardinality>& rule = search_.cardinality;
  const dp::Structure& structure = parts_.structure;
  if (rule && structure.unit_of_row[rule->row] < 0 &&
      parts_.graph.has_unit(structure.unit_of_column[rule->steps.front().indicator]))
    return solve_for(*rule, values);
  return solve_at_prices(std::move(values));
}

/// If the nearest schedule still has too many open steps, more are closed, and the LP has to find sizes for that.
std::vector<double> FixedSizeSchedule::solve_for(const Cardinality& rule, const std::vector<double>& values) {
  constexpr int most_trials = 8;
  const double cost = std::max(1.0, std::abs(program_.objective(values)));
  double& multiplier = search_.cardinality_multiplier;
  MultiplierSearch trials(multiplier > 0 ? multiplier : 0.1 * cost / program_.steps);
  std::vector<double> nearest;
  double least_miss = infinity;
  for (int trial = 0; trial < most_trials; ++trial) {
    rule.set_multiplier(trials.multiplier(), prices_);
    std::vector<double> found = solve_at_prices(values);
    if (found.empty()) break;
    const double excess = rule.excess(found);
    // Closing a step afterwards costs far more than the multiplier says.
    const double miss = excess > 0 ? 4 * excess : -excess;
    if (miss < least_miss) {
      least_miss = miss;
      nearest = std::move(found);
    }
    if (miss * trials.multiplier() < 3e-4 * cost || !trials.advance(excess)) break;
  }
  // The sizes follow the multiplier, so its full move would overshoot.
  multiplier = multiplier > 0 ? std::sqrt(multiplier * trials.multiplier()) : trials.multiplier();
  if (!nearest.empty()) rule.set_indicators(rule.to_close(nearest), nearest);
  return nearest;
}

std::vector<double> FixedSizeSchedule::solve_at_prices(std::vector<double> values) {
  dp::Lagrangian terms = held_at(values, prices_);
  close_cycles(values, terms);
  dp::Result result = run(terms, dp::Wanted::schedule, values);
  if (result.cost == infinity) {
    dp::Prices dearer = prices_;
    dp::Lagrangian elastic = held_at(values, dearer);
    for (std::size_t index = 0; index < parts_.variables.size(); ++index) {
      if (parts_.variables[index].kind != dp::VariableKind::copy) continue;
      const Column& column = program_.columns[parts_.variables[index].column];
      if (!column.tag.is_linking() || column.integer) continue;
      elastic.column_bounds[parts_.variables[index].column].upper = column.upper;
      dearer.of_variables[index] = std::abs(column.cost) + 10 * scales_.price;
    }
    result = run(elastic, dp::Wanted::schedule, values);
  }
  search_.is_too_hard_for_dp = search_.is_too_hard_for_dp || result.is_too_hard;
  if (result.values.empty()) return {};
  note_slack(result.values);
  for (const dp::Decomposition::Stage& stage : parts_.stages) {
    for (const dp::Decomposition::Problem& problem : {stage.flows, stage.level}) {
      for (int index = problem.first_variable; index < problem.end_variable; ++index) {
        if (parts_.variables[index].kind == dp::VariableKind::own)
          values[parts_.variables[index].column] = result.values[index];
      }
    }
  }
  return values;
}

}  // namespace gridwright::mip
