#include "solve/dp/lagrangian.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright::dp {

Lagrangian::Lagrangian(const Decomposition& decomposition, const Prices& multipliers, const Program& program,
                       Scales magnitudes)
    : parts(decomposition), prices(multipliers), scales(magnitudes), column_bounds(prices.of_columns.size()) {
  for (std::size_t index = 0; index < column_bounds.size(); ++index)
    column_bounds[index] = {program.columns[index].lower, program.columns[index].upper};
}

Interval Lagrangian::bounds(int variable) const {
  const auto [kind, column] = parts.variables[variable];
  if (kind == VariableKind::slack) return {0, infinity};
  if (kind == VariableKind::draw) return parts.store != nullptr ? Interval{} : Interval{0, 0};
  return column_bounds[column];
}

double Lagrangian::cost(int variable) const {
  const auto [kind, column] = parts.variables[variable];
  return kind == VariableKind::own ? prices.of_columns[column] : prices.of_variables[variable];
}

double Lagrangian::constant() const {
  double sum = prices.offset;
  for (const int column : parts.stepless_columns) {
    const double cost = prices.of_columns[column];
    const double cheapest = cost > 0 ? column_bounds[column].lower : column_bounds[column].upper;
    // As in the verifier, a reduced cost that is only round-off is not multiplied by an infinite bound.
    const double round_off = 1e-7 * std::max(scales.price, std::abs(parts.structure.program.columns[column].cost));
    if (std::isinf(cheapest) && std::abs(cost) < round_off) {
      sum -= std::abs(cost) * 2 * scales.flow;
    } else {
      sum += cost * cheapest;
    }
  }
  return sum;
}

}  // namespace gridwright::dp
