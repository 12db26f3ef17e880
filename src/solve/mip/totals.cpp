#include "solve/mip/totals.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright::mip {

std::vector<IntegerTotal> integer_totals(const Program& program) {
  std::vector<IntegerTotal> totals;
  for (int row = 0; row < program.row_count(); ++row) {
    if (!program.rows[row].tag.is_linking() || !program.families[program.rows[row].tag.family].is_total) continue;
    const std::span<const Entry> entries = program.entries(row);
    totals.push_back({entries.back().column, entries.first(entries.size() - 1)});
  }
  return totals;
}

bool is_fractional(double value) { return std::abs(value - std::round(value)) > 1e-9; }

bool has_whole_totals(const Program& program, std::span<const double> values) {
  const std::vector<IntegerTotal> totals = integer_totals(program);
  return !totals.empty() && std::none_of(totals.begin(), totals.end(), [&](const IntegerTotal& total) {
    return program.columns[total.column].integer && is_fractional(values[total.column]);
  });
}

void round_within_totals(const Program& program, std::vector<double>& values, bool upwards) {
  for (const IntegerTotal& sum : integer_totals(program)) {
    std::vector<Entry> parts(sum.parts.begin(), sum.parts.end());
    double& total = values[sum.column];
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

std::vector<double> with_whole_linking_columns(const Program& program, std::vector<double> values, bool upwards) {
  values.resize(program.columns.size());
  round_within_totals(program, values, upwards);
  for (int index = 0; index < program.column_count(); ++index) {
    if (program.columns[index].integer && program.columns[index].tag.is_linking())
      values[index] = upwards ? std::ceil(values[index] - 1e-6) : std::round(values[index]);
  }
  return values;
}

}  // namespace gridwright::mip
