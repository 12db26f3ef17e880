#include "solve/ties/symmetry.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>

namespace gridwright {
namespace {

using Colour = std::uint64_t;

/// The finaliser of SplitMix64. A collision is harmless, because the averaged solution is verified before it is used.
Colour mixed(Colour colour, Colour more) {
  colour = colour * 0x9e3779b97f4a7c15U + more;
  colour = (colour ^ (colour >> 30U)) * 0xbf58476d1ce4e5b9U;
  colour = (colour ^ (colour >> 27U)) * 0x94d049bb133111ebU;
  return colour ^ (colour >> 31U);
}

Colour with_number(Colour colour, double number) { return mixed(colour, std::bit_cast<Colour>(number + 0.0)); }

/// Colours each family by its name, bounds and costs. Families without columns stay 0.
std::vector<Colour> first_colours(const Program& program, std::span<const double> values) {
  std::vector<Colour> names;
  names.reserve(program.families.size());
  for (const Family& family : program.families)
    names.push_back(with_number(std::hash<std::string>()(family.name), family.tie_break_weight));
  std::vector<Colour> colours(program.families.size());
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    const Colour place = with_number(names[column.tag.family] + column.tag.step, column.cost);
    colours[column.tag.family] += column.integer ? with_number(place, values[index])
                                                 : with_number(with_number(place, column.lower), column.upper);
  }
  return colours;
}

/// Adds to each family's colour those of the rows that it is in. A row's colour is that of its sides and entries.
/// Only the rows of every `stride`-th step count.
std::vector<Colour> refined(const Program& program, const std::vector<Colour>& colours, int stride) {
  std::vector<Colour> next = colours;
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    if (row.tag.step % stride != 0) continue;
    Colour colour = with_number(with_number(row.tag.step, row.lower), row.upper);
    for (const auto [column, value] : program.entries(index)) {
      const Tag tag = program.columns[column].tag;
      colour += with_number(colours[tag.family] + tag.step, value);
    }
    for (const auto [column, value] : program.entries(index)) {
      const Tag tag = program.columns[column].tag;
      next[tag.family] += with_number(colour + tag.step, value);
    }
  }
  return next;
}

std::size_t distinct(const std::vector<Colour>& colours) {
  std::set<Colour> all(colours.begin(), colours.end());
  all.erase(0);
  return all.size();
}

}  // namespace

// Colour refinement gives an equitable partition (Grohe, Kersting, Mladenov and Selman, 2014). It is done on families,
// so that it takes a few rounds however long the horizon is.
Symmetry::Symmetry(const Program& program, std::span<const double> values) {
  std::vector<Colour> colours = first_colours(program, values);
  const std::size_t families = colours.size() - std::count(colours.begin(), colours.end(), Colour{0});
  // Most programs have no symmetry, and a sample of the steps shows that. A prime stride visits all hours of the day.
  for (const int stride : {61, 1}) {
    for (std::size_t before = 0, now = distinct(colours); now > before; before = now, now = distinct(colours)) {
      if (now == families) return;
      colours = refined(program, colours, stride);
    }
  }
  std::vector<std::vector<int>> columns(colours.size());
  for (int index = 0; index < program.column_count(); ++index)
    columns[program.columns[index].tag.family].push_back(index);
  std::map<std::pair<Colour, std::size_t>, std::vector<std::vector<int>>> sets;
  for (std::size_t family = 0; family < colours.size(); ++family) {
    const std::pair key(colours[family], columns[family].size());
    if (key.second > 0) sets[key].push_back(std::move(columns[family]));
  }
  for (auto& entry : sets) {
    if (entry.second.size() > 1) identical_.push_back(std::move(entry.second));
  }
}

std::vector<double> Symmetry::averaged(std::vector<double> values) const {
  for (const std::vector<std::vector<int>>& identical : identical_) {
    for (std::size_t member = 0; member < identical.front().size(); ++member) {
      // The mean is taken relative to the first value, so that equal values stay exactly as they are.
      const double first = values[identical.front()[member]];
      double excess = 0;
      for (const std::vector<int>& columns : identical) excess += values[columns[member]] - first;
      for (const std::vector<int>& columns : identical)
        values[columns[member]] = first + excess / static_cast<double>(identical.size());
    }
  }
  return values;
}

}  // namespace gridwright
