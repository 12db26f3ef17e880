#include "program/linear_sum.hpp"

#include <algorithm>

#include "program/cancellation.hpp"

namespace gridwright {

void LinearSum::add(const Expression& expression, int steps, double weight) {
  for (int step = 0; step < steps; ++step) constant += weight * expression.constant[step];
  for (const Term& term : expression.terms) {
    for (int step = 0; step < steps; ++step) {
      if (term.coefficient[step] != 0) entries.push_back({term.column(step), weight * term.coefficient[step]});
    }
  }
}

void LinearSum::add(const LinearSum& other, double weight) {
  constant += weight * other.constant;
  for (const Entry& entry : other.entries) entries.push_back({entry.column, weight * entry.value});
}

double LinearSum::value(std::span<const double> columns) const {
  double sum = constant;
  for (const Entry& entry : entries) sum += entry.value * columns[entry.column];
  return sum;
}

void LinearSum::add_to_objective(Program& program, double weight) const {
  program.offset += weight * constant;
  for (const Entry& entry : entries) program.columns[entry.column].cost += weight * entry.value;
}

int LinearSum::add_row(Program& program, Tag tag, double most) const {
  std::vector<Entry> sorted = entries;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const Entry& one, const Entry& other) { return one.column < other.column; });
  std::vector<Entry> merged;
  for (const Entry& entry : sorted) {
    if (merged.empty() || merged.back().column != entry.column) merged.push_back({entry.column, 0});
    merged.back().value = cancelling_sum(merged.back().value, entry.value);
  }
  std::erase_if(merged, [](const Entry& entry) { return entry.value == 0; });
  return program.add_row({-infinity, cancelling_sum(most, -constant), tag}, merged);
}

}  // namespace gridwright
