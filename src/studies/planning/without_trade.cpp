#include "studies/planning/without_trade.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/solve.hpp"
#include "studies/formulation.hpp"
#include "studies/planning/block_outcome.hpp"

namespace gridwright {
namespace {

/// The model's program with the sizes of a solution. The design may only just meet a limit on self-sufficient hours,
/// and a search would not find those hours again, so they are kept too.
Program with_design_of(const Program& whole, int capacity_columns, const Solution& design) {
  Program program = whole;
  for (int index = 0; index < program.column_count(); ++index) {
    Column& column = program.columns[index];
    if (index < capacity_columns || (column.integer && program.families[column.tag.family].owner == "limits"))
      column.lower = column.upper = design.values[index];
  }
  for (const Exclusion& pair : program.exclusions) {
    if (program.columns[pair.second].integer && program.columns[pair.second].lower > 0)
      program.columns[pair.first].upper = 0;
  }
  return program;
}

}  // namespace

Outcome optimum_without_trade(const EnergySystem& system, Control& control, const Boundary& boundary) {
  Model model = plan_capacity(system);
  const int capacity_columns = model.program().column_count();
  add_operation(model, system, {TimeSlice(system.axis), boundary});
  minimise_cost_without_trade(model);
  const std::optional<double> time_limit = std::exchange(control.options.time_limit, control.time_limit_leaving(0.2));
  const Solution design = solve(model.program(), control);
  control.options.time_limit = time_limit;
  if (!design.is_usable()) return read_outcome(system, model, design).outcome;
  ReducedCosts reduced_costs(model.program(), design.duals);
  const std::vector<LimitState> priced = read_block(system, model.block(), model.years(), design, reduced_costs).limits;

  minimise_total_cost(model);
  Solution operation = solve(with_design_of(model.program(), capacity_columns, design), control);
  const bool keeps_dispatch = !operation.is_usable() && operation.status != Status::unbounded;
  if (keeps_dispatch)
    operation = {Status::feasible, design.values, design.duals, model.program().objective(design.values)};
  Outcome outcome = read_outcome(system, model, operation).outcome;
  if (!outcome.is_usable()) return outcome;
  if (keeps_dispatch)
    outcome.warnings.push_back(locate(
        {}, {"trade-not-optimised", "The sizes were not operated again with trade, so the revenue may be too low.",
             "Run optimize with --sizes on this result."}));
  // A limit's price is what it adds to the cost that chose the sizes.
  for (std::size_t index = 0; index < priced.size(); ++index)
    outcome.limits[index].shadow_price = priced[index].shadow_price;
  if (design.status != Status::optimal) outcome.status = Status::feasible;
  outcome.bound.reset();
  outcome.bound_without_trade = std::isinf(design.bound) ? std::nullopt : std::optional(design.bound);
  outcome.gap =
      outcome.bound_without_trade && outcome.gap ? std::optional(std::max(design.gap(), *outcome.gap)) : std::nullopt;
  return outcome;
}

}  // namespace gridwright
