#include "solve/dp/prices.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace gridwright::dp {
namespace {

/// Any multiplier gives a bound, so one whose sign points to a side that the row lacks counts as 0.
double multiplier_of(const Program& program, std::span<const double> duals, int row) {
  return std::isinf(duals[row] > 0 ? program.rows[row].lower : program.rows[row].upper) ? 0 : duals[row];
}

}  // namespace

Prices::Prices(const Decomposition& parts, const Program& program, std::span<const double> duals)
    : of_variables(parts.variables.size()), offset(program.offset) {
  of_columns.reserve(parts.structure.program.columns.size());
  for (const Column& column : parts.structure.program.columns) of_columns.push_back(column.cost);
  for (const int row : parts.priced_rows) price_row(program, row, multiplier_of(program, duals, row));
  price_local_rows(parts, program, duals);
  price_added_rows(parts, program, duals);
}

void Prices::price_row(const Program& program, int row, double dual) {
  if (dual == 0) return;
  offset += dual * (dual > 0 ? program.rows[row].lower : program.rows[row].upper);
  for (const auto [column, value] : program.entries(row)) of_columns[column] -= dual * value;
}

void Prices::price_copy(const Decomposition& parts, int copy, double amount) {
  of_variables[copy] += amount;
  of_columns[parts.variables[copy].column] -= amount;
}

/// A copy's price is what its step's rows make it worth at these duals, so that the duals stay optimal in each step.
void Prices::price_local_rows(const Decomposition& parts, const Program& program, std::span<const double> duals) {
  for (const Decomposition::Stage& stage : parts.stages) {
    for (const Decomposition::Problem& problem : {stage.flows, stage.level}) {
      for (int index = problem.first_row; index < problem.end_row; ++index) {
        const double dual = multiplier_of(program, duals, parts.rows[index].row);
        for (const auto [place, value] : parts.entries_of(parts.rows[index])) {
          const int variable = problem.first_variable + place;
          if (parts.variables[variable].kind == VariableKind::copy) price_copy(parts, variable, dual * value);
          if (parts.variables[variable].kind == VariableKind::slack) of_variables[variable] = dual * value;
        }
      }
    }
    for (int index = stage.mixed.first_row; index < stage.mixed.end_row; ++index) {
      for (const auto [place, value] : parts.entries_of(parts.rows[index])) {
        const VariableKind kind = parts.variables[stage.mixed.first_variable + place].kind;
        if (kind == VariableKind::draw || kind == VariableKind::slack)
          of_variables[stage.mixed.first_variable + place] += duals[parts.rows[index].row] * value;
      }
    }
  }
}

/// An inequality that was added within a step follows from that step's problem, so only its part in the copies' prices
/// is kept.
void Prices::price_added_rows(const Decomposition& parts, const Program& program, std::span<const double> duals) {
  const auto is_added = [&](const Entry& entry) { return entry.column >= std::ssize(of_columns); };
  for (int row = parts.structure.program.row_count(); row < std::ssize(duals); ++row) {
    const double dual = multiplier_of(program, duals, row);
    const std::span<const Entry> entries = program.entries(row);
    if (dual == 0 || std::any_of(entries.begin(), entries.end(), is_added)) continue;
    if (program.rows[row].tag.is_linking()) {
      price_row(program, row, dual);
      continue;
    }
    const Decomposition::Problem& flows = parts.stages[program.rows[row].tag.step].flows;
    for (const auto [column, value] : entries) {
      if (!program.columns[column].tag.is_linking()) continue;
      for (int variable = flows.first_variable; variable < flows.end_variable; ++variable) {
        if (parts.variables[variable].column == column) price_copy(parts, variable, dual * value);
      }
    }
  }
}

void Prices::blend(const Prices& other, double share) {
  const auto between = [share](double own, double others) { return own + share * (others - own); };
  std::transform(of_columns.begin(), of_columns.end(), other.of_columns.begin(), of_columns.begin(), between);
  std::transform(of_variables.begin(), of_variables.end(), other.of_variables.begin(), of_variables.begin(), between);
  offset = between(offset, other.offset);
}

void Prices::penalise_slack(const Decomposition& parts, std::span<const double> duals, double share,
                            double least_dual) {
  const Program& program = parts.structure.program;
  std::map<int, double> usual;  // by the family of the equations
  for (const Structure::Store& store : parts.structure.stores) {
    double sum = 0;
    for (const int row : store.equations) sum += std::abs(duals[row]);
    usual[program.rows[store.equations.front()].tag.family] = std::max(sum / program.steps, least_dual);
  }
  for (const Decomposition::Stage& stage : parts.stages) {
    for (const Decomposition::Problem& problem : {stage.flows, stage.mixed}) {
      for (int index = problem.first_row; index < problem.end_row; ++index) {
        for (const Entry& entry : parts.entries_of(parts.rows[index])) {
          const int variable = problem.first_variable + entry.column;
          if (parts.variables[variable].kind == VariableKind::slack)
            of_variables[variable] += share * usual.at(program.rows[parts.rows[index].row].tag.family);
        }
      }
    }
  }
}

}  // namespace gridwright::dp
