#include "solve/dp/structure.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace gridwright::dp {

Structure::Structure(const Program& whole)
    : program(whole), spans(whole.rows.size()), columns(whole.steps), excluded(whole.steps) {
  for (int index = 0; index < program.column_count(); ++index) {
    if (const Tag tag = program.columns[index].tag; !tag.is_linking()) columns[tag.step].push_back(index);
  }
  for (int row = 0; row < program.row_count(); ++row) spans[row] = program.step_span(row);
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    const Exclusion& pair = program.exclusions[index];
    const Tag tag = program.columns[pair.first].tag;
    if (pair.enforced && !tag.is_linking() && tag.step == program.columns[pair.second].tag.step)
      excluded[tag.step].push_back(index);
  }
  find_lagged_families();
  find_stores();
  find_units();
}

void Structure::find_lagged_families() {
  is_lagged.assign(program.families.size(), false);
  for (int row = 0; row < program.row_count(); ++row) {
    const Row& sides = program.rows[row];
    if (sides.lower != sides.upper || spans[row].last != sides.tag.step || spans[row].first != sides.tag.step - 1)
      continue;
    for (const Entry& entry : program.entries(row)) {
      const Tag tag = program.columns[entry.column].tag;
      if (tag.step != spans[row].first || is_lagged[tag.family]) continue;
      const Family& family = program.families[tag.family];
      is_lagged[tag.family] = !family.is_count && family.owner != program.families[sides.tag.family].owner;
    }
  }
}

void Structure::find_stores() {
  // A family of equations belongs to a store if one of them holds two successive columns of a continuous family, and
  // nothing else from another step.
  std::map<int, Store> by_row_family;
  for (int row = 0; row < program.row_count(); ++row) {
    const Row& sides = program.rows[row];
    if (sides.lower != sides.upper || spans[row].last != sides.tag.step || spans[row].first != sides.tag.step - 1 ||
        by_row_family.contains(sides.tag.family))
      continue;
    std::vector<int> earlier;
    for (const Entry& entry : program.entries(row)) {
      if (const Tag tag = program.columns[entry.column].tag; tag.step == spans[row].first)
        earlier.push_back(tag.family);
    }
    if (earlier.size() == 1 && !program.families[earlier.front()].is_count)
      by_row_family[sides.tag.family] = {earlier.front(), std::vector(program.steps, -1),
                                         std::vector(program.steps, -1)};
  }
  for (int row = 0; row < program.row_count(); ++row) {
    const Tag tag = program.rows[row].tag;
    const auto found = by_row_family.find(tag.family);
    if (found == by_row_family.end() || tag.is_linking() || program.rows[row].lower != program.rows[row].upper)
      continue;
    for (const Entry& entry : program.entries(row)) {
      const Column& column = program.columns[entry.column];
      if (column.tag.family != found->second.family || column.tag.step != tag.step || column.integer) continue;
      found->second.levels[tag.step] = entry.column;
      found->second.equations[tag.step] = row;
    }
  }
  for (auto& [family, store] : by_row_family) {
    const auto has_same_levels = [&, &added = store](const Store& other) { return other.family == added.family; };
    if (std::count(store.levels.begin(), store.levels.end(), -1) == 0 &&
        std::none_of(stores.begin(), stores.end(), has_same_levels))
      stores.push_back(std::move(store));
  }
}

void Structure::find_units() {
  const auto is_switch = [&](int index) {
    const Column& column = program.columns[index];
    return !column.tag.is_linking() && column.lower >= 0 && column.upper <= 1 &&
           (column.integer || program.families[column.tag.family].is_count);
  };
  // Union-find over the families.
  std::vector<int> parent(program.families.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int column) {
    int family = program.columns[column].tag.family;
    while (parent[family] != family) family = parent[family];
    return family;
  };
  // A sum needs a state for each of its values. So it is priced instead if it is large, or over much of the horizon.
  constexpr int longest_span = 2000;
  constexpr double largest_sum = 48;
  const auto is_large = [&](int row) {
    const Row& sides = program.rows[row];
    return spans[row].last - spans[row].first > longest_span ||
           std::abs(std::isinf(sides.upper) ? sides.lower : sides.upper) >
               largest_sum * std::abs(program.entries(row).front().value);
  };
  std::vector<int> logic_rows;
  for (int row = 0; row < program.row_count(); ++row) {
    const std::span<const Entry> entries = program.entries(row);
    if (entries.empty() || is_large(row) ||
        !std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) { return is_switch(entry.column); }))
      continue;
    logic_rows.push_back(row);
    for (const Entry& entry : entries) parent[root(entry.column)] = root(entries.front().column);
  }
  std::vector<int> unit_of_root(program.families.size(), -1);
  unit_of_column.assign(program.columns.size(), -1);
  for (int index = 0; index < program.column_count(); ++index) {
    if (!is_switch(index)) continue;
    int& unit = unit_of_root[root(index)];
    if (unit < 0) unit = unit_count++;
    unit_of_column[index] = unit;
  }
  unit_of_row.assign(program.rows.size(), -1);
  for (const int row : logic_rows) unit_of_row[row] = unit_of_column[program.entries(row).front().column];
}

}  // namespace gridwright::dp
