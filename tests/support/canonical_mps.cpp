#include "support/canonical_mps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "core/schema/quantity.hpp"
#include "program/mps.hpp"

namespace gridwright::test {
namespace {

double to_ten_digits(double value) {
  return std::isfinite(value) ? parse_number(fmt::format("{:.10g}", value)).value_or(value) + 0.0 : value;
}

/// The indices of the columns or rows, sorted by owner, name and step.
template <class Member>
std::vector<int> sorted_by_name(const Program& program, const std::vector<Member>& members) {
  const auto key = [&](int index) {
    const Tag& tag = members[index].tag;
    return std::tie(program.families[tag.family].owner, program.families[tag.family].name, tag.step);
  };
  std::vector<int> order(members.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int one, int other) { return key(one) < key(other); });
  return order;
}

std::vector<std::string> beyond_mps(const Program& program) {
  const auto name = [&](int column) { return program.name(program.columns[column].tag); };
  std::vector<std::string> notes;
  for (const Exclusion& pair : program.exclusions)
    notes.push_back(fmt::format("{} {} {}", pair.enforced ? "exclude" : "avoid", name(pair.first), name(pair.second)));
  for (const ProRataFlow& share : program.shares)
    notes.push_back(fmt::format("pro rata {} side {} way {} party {}", name(share.first_column),
                                static_cast<int>(share.side), static_cast<int>(share.way), share.party));
  for (const Family& family : program.families) {
    if (family.tie_break_weight != 0)
      notes.push_back(
          fmt::format("tie-break {}.{} {}", family.owner, family.name, to_ten_digits(family.tie_break_weight)));
  }
  std::sort(notes.begin(), notes.end());
  return notes;
}

}  // namespace

std::string canonical_mps(const Program& program) {
  Program sorted;
  sorted.offset = to_ten_digits(program.offset);
  const auto retagged = [&](Tag tag) { return Tag{sorted.family(program.families[tag.family]), tag.step}; };
  std::vector<int> position(program.columns.size());
  for (const int index : sorted_by_name(program, program.columns)) {
    const Column& column = program.columns[index];
    position[index] = sorted.add_column({to_ten_digits(column.lower), to_ten_digits(column.upper),
                                         to_ten_digits(column.cost), retagged(column.tag), column.integer});
  }
  for (const int index : sorted_by_name(program, program.rows)) {
    const Row& row = program.rows[index];
    std::vector<Entry> entries;
    for (const Entry& entry : program.entries(index))
      entries.push_back({position[entry.column], to_ten_digits(entry.value)});
    sorted.add_row({to_ten_digits(row.lower), to_ten_digits(row.upper), retagged(row.tag)}, entries);
  }
  return to_mps(sorted, beyond_mps(program));
}

}  // namespace gridwright::test
