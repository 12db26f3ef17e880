#include "solve/subprogram.hpp"

#include <algorithm>

namespace gridwright {

Subprogram::Subprogram(const Program& whole, std::span<const double> values, const std::vector<bool>& is_free,
                       const RowMaker& make_row)
    : column_of_(whole.columns.size(), -1) {
  program.families = whole.families;
  for (int index = 0; index < whole.column_count(); ++index) {
    if (is_free[index]) column_of_[index] = program.add_column(whole.columns[index]);
  }
  std::vector<Entry> entries;
  for (int index = 0; index < whole.row_count(); ++index) {
    const std::span<const Entry> row = whole.entries(index);
    if (std::none_of(row.begin(), row.end(), [&](const Entry& entry) { return column_of_[entry.column] >= 0; }))
      continue;
    entries.clear();
    double free_activity = 0;
    double fixed_activity = 0;
    for (const auto [column, value] : row) {
      (is_free[column] ? free_activity : fixed_activity) += value * values[column];
      if (is_free[column]) entries.push_back({column_of_[column], value});
    }
    program.add_row(make_row(index, free_activity, fixed_activity), entries);
  }
}

void Subprogram::copy_back(std::span<const double> answer, std::vector<double>& values) const {
  for (std::size_t index = 0; index < column_of_.size(); ++index) {
    if (column_of_[index] >= 0) values[index] = answer[column_of_[index]];
  }
}

}  // namespace gridwright
