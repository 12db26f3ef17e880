#include "solve/mip/cuts/exclusion_cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "solve/mip/derived_tags.hpp"

namespace gridwright {
namespace {

/// While a column of an equation is above zero its partner is zero, so it is at most what the terms of the opposite
/// sign can give. For example, an import is at most the bus's other outflows.
void add_cover_cut(Program& program, DerivedTags& tags, int row, int column, double value, int partner) {
  double side = program.rows[row].lower / value;
  std::vector<Entry> entries{{column, 1}};
  double shift = 0;
  for (const Entry& entry : program.entries(row)) {
    if (entry.column == column || entry.column == partner) continue;
    const double lowest = entry.value / value * program.columns[entry.column].lower;
    side -= lowest;
    if (entry.value / value > 0) continue;
    entries.push_back({entry.column, entry.value / value});
    shift += lowest;
  }
  if (!std::isfinite(side)) return;
  program.add_row(
      {-infinity, std::max(side, 0.0) + shift, tags.tag(column, fmt::format("cover{}", program.rows[row].tag.family))},
      entries);
}

/// column <= constant + slope x the linking column, if there is one.
struct VariableBound {
  double constant = infinity;
  double slope = 0;
  int linking = -1;
};

VariableBound upper_bound_of(const Program& program, const ColumnView& view, int column) {
  for (const auto [row, value] : view.uses(column)) {
    const std::span<const Entry> entries = program.entries(row);
    if (entries.size() != 2 || value <= 0 || std::isfinite(program.rows[row].lower)) continue;
    const Entry& other = entries[0].column == column ? entries[1] : entries[0];
    if (program.columns[other.column].tag.is_linking() && other.value < 0)
      return {program.rows[row].upper / value, -other.value / value, other.column};
  }
  return {program.columns[column].upper};
}

/// The convex hull of an exclusion: first / its bound + second / its bound <= 1. The bounds have to be constants, or
/// multiples of the same linking column.
void add_hull_cut(Program& program, DerivedTags& tags, const ColumnView& view, const Exclusion& pair) {
  const VariableBound first = upper_bound_of(program, view, pair.first);
  const VariableBound second = upper_bound_of(program, view, pair.second);
  const double ratio = first.linking >= 0 ? first.slope / second.slope : first.constant / second.constant;
  if (first.linking != second.linking || !std::isfinite(ratio) || ratio <= 0) return;
  std::vector<Entry> entries{{pair.first, 1}, {pair.second, ratio}};
  if (first.linking >= 0) entries.push_back({first.linking, -first.slope});
  program.add_row({-infinity, std::max(first.constant, ratio * second.constant), tags.tag(pair.first, "hull")},
                  entries);
}

}  // namespace

void add_exclusion_cuts(Program& program, const std::vector<int>& exclusions) {
  const ColumnView view(program);
  DerivedTags tags(program);
  for (const int index : exclusions) {
    const Exclusion pair = program.exclusions[index];
    add_hull_cut(program, tags, view, pair);
    for (const ColumnView::Use& one : view.uses(pair.first)) {
      for (const ColumnView::Use& other : view.uses(pair.second)) {
        const Row row = program.rows[one.row];
        if (one.row != other.row || row.lower != row.upper || row.tag.is_linking() || one.value * other.value > 0)
          continue;
        add_cover_cut(program, tags, one.row, pair.first, one.value, pair.second);
        add_cover_cut(program, tags, one.row, pair.second, other.value, pair.first);
      }
    }
  }
}

}  // namespace gridwright
