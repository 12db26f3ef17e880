#include "solve/mip/cuts/exclusion_cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "solve/mip/reformulation/derived_tags.hpp"

namespace gridwright {
namespace {

/// While a column of an equation is above zero, those that it excludes are zero. So it is at most what the other terms
/// of the opposite sign can give. For example, an import is at most the bus's outflows without the export. Columns that
/// exclude the same ones share one cut, as a member's imports and its purchases from the pool do.
class CoverCuts {
 public:
  CoverCuts(Program& program, DerivedTags& tags) : program_(program), tags_(tags) {
    for (const Exclusion& pair : program.exclusions) {
      if (pair.enforced) pairs_.emplace_back(std::minmax(pair.first, pair.second));
    }
    std::sort(pairs_.begin(), pairs_.end());
    std::vector<bool> is_cover;
    is_cover.reserve(program.families.size());
    for (const Family& family : program.families) is_cover.push_back(family.name.find("_cover") != std::string::npos);
    for (const Row& row : program.rows) {
      if (is_cover[row.tag.family]) known_.emplace(row.tag.family, row.tag.step);
    }
  }

  void add(int row, int column, double value) {
    const std::vector<Entry> terms(program_.entries(row).begin(), program_.entries(row).end());
    std::vector<int> barred;
    for (const Entry& term : terms) {
      if (term.value / value < 0 && excludes(column, term.column)) barred.push_back(term.column);
    }
    std::vector<Entry> entries;
    for (const Entry& term : terms) {
      const auto is_barred = [&](int other) { return excludes(term.column, other); };
      if (term.value / value > 0 && std::all_of(barred.begin(), barred.end(), is_barred))
        entries.push_back({term.column, term.value / value});
    }
    const std::size_t bounded = entries.size();
    double side = program_.rows[row].lower / value;
    double shift = 0;
    for (const Entry& term : terms) {
      const auto is_same = [&](const Entry& entry) { return entry.column == term.column; };
      if (std::count(barred.begin(), barred.end(), term.column) > 0 ||
          std::any_of(entries.begin(), entries.begin() + static_cast<long>(bounded), is_same))
        continue;
      const double lowest = term.value / value * program_.columns[term.column].lower;
      side -= lowest;
      if (term.value / value > 0) continue;
      entries.push_back({term.column, term.value / value});
      shift += lowest;
    }
    if (barred.empty() || !std::isfinite(side)) return;
    const Tag tag =
        tags_.tag(entries.front().column, fmt::format("cover{}_{}", program_.rows[row].tag.family, barred.size()));
    if (known_.emplace(tag.family, tag.step).second)
      program_.add_row({-infinity, std::max(side, 0.0) + shift, tag}, entries);
  }

 private:
  [[nodiscard]] bool excludes(int one, int other) const {
    return std::binary_search(pairs_.begin(), pairs_.end(), std::pair<int, int>(std::minmax(one, other)));
  }

  Program& program_;
  DerivedTags& tags_;
  std::vector<std::pair<int, int>> pairs_;
  std::set<std::pair<int, int>> known_;  ///< The family and step of each cut that the program has.
};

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

/// An equation of a step in which the two columns of an exclusion have these coefficients, of opposite signs.
struct SharedEquation {
  int row = 0;
  double first = 0;
  double second = 0;
};

/// A long equation, such as the balance of a community's pool, gives weak cuts that fill the factorisation. It is used
/// only if the pair has no short one.
std::vector<SharedEquation> equations_of(const Program& program, const ColumnView& view, const Exclusion& pair) {
  constexpr std::size_t most_entries = 16;
  std::vector<SharedEquation> found;
  for (const ColumnView::Use& one : view.uses(pair.first)) {
    for (const ColumnView::Use& other : view.uses(pair.second)) {
      const Row& row = program.rows[one.row];
      if (one.row == other.row && row.lower == row.upper && !row.tag.is_linking() && one.value * other.value <= 0)
        found.push_back({one.row, one.value, other.value});
    }
  }
  const auto is_long = [&](const SharedEquation& shared) { return program.entries(shared.row).size() > most_entries; };
  if (!std::all_of(found.begin(), found.end(), is_long)) std::erase_if(found, is_long);
  return found;
}

}  // namespace

void add_exclusion_cuts(Program& program, const std::vector<int>& exclusions) {
  if (exclusions.empty()) return;
  const ColumnView view(program);
  DerivedTags tags(program);
  CoverCuts covers(program, tags);
  for (const int index : exclusions) {
    const Exclusion pair = program.exclusions[index];
    add_hull_cut(program, tags, view, pair);
    for (const SharedEquation& shared : equations_of(program, view, pair)) {
      covers.add(shared.row, pair.first, shared.first);
      covers.add(shared.row, pair.second, shared.second);
    }
  }
}

}  // namespace gridwright
