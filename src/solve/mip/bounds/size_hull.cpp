#include "solve/mip/bounds/size_hull.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "solve/mip/reformulation/derived_tags.hpp"

namespace gridwright::mip {

std::vector<SizeHull::Capacity> SizeHull::capacities_of(const Program& program) {
  std::vector<Capacity> capacities;
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    capacities.push_back(column.tag.is_linking() ? Capacity{0, 1, index} : Capacity{column.upper});
  }
  for (int row = 0; row < program.row_count(); ++row) {
    const std::span<const Entry> entries = program.entries(row);
    if (entries.size() != 2 || std::isinf(program.rows[row].upper)) continue;
    const auto [flow, size] =
        entries[0].value > 0 ? std::pair(entries[0], entries[1]) : std::pair(entries[1], entries[0]);
    if (flow.value > 0 && size.value < 0 && capacities[flow.column].size < 0 &&
        program.columns[size.column].tag.is_linking() && std::isfinite(program.columns[size.column].lower))
      capacities[flow.column] = {program.rows[row].upper / flow.value, -size.value / flow.value, size.column};
  }
  return capacities;
}

SizeHull::SizeHull(Program& program, const Cardinality& rule) {
  const std::vector<Capacity> capacities = capacities_of(program);
  std::vector<int> indicator_of(program.columns.size(), -1);
  for (const Cardinality::Step& step : rule.steps) {
    for (const int flow : step.flows) indicator_of[flow] = step.indicator;
  }
  DerivedTags tags(program);
  const auto tag_of = [&](int column, const Row& row, const char* purpose) {
    return Tag{tags.tag(column, fmt::format("{}{}", purpose, row.tag.family)).family, row.tag.step};
  };

  // A supply's closed part is at most the flow, and at most z times its capacity. A use's open part, x - w, is at most
  // 1 - z times its capacity.
  const auto add_part = [&](const Entry& entry, int z, const Row& row) {
    const int x = entry.column;
    const auto [constant, slope, size] = capacities[x];
    const double least = constant + (size < 0 ? 0 : slope * program.columns[size].lower);
    const double most = constant + (size < 0 ? 0 : slope * program.columns[size].upper);
    const int w = program.add_column({0, infinity, 0, tag_of(x, row, "closed")});
    if (entry.value > 0) {
      if (x != size) program.add_row({-infinity, 0, tag_of(x, row, "within")}, {{w, 1}, {x, -1}});
      if (std::isfinite(most)) program.add_row({-infinity, 0, tag_of(x, row, "most")}, {{w, 1}, {z, -most}});
      if (size >= 0 && (least > 0 || x == size))
        program.add_row({-infinity, constant - least, tag_of(x, row, "least")}, {{w, 1}, {size, -slope}, {z, -least}});
    } else {
      if (std::isfinite(most)) program.add_row({-infinity, most, tag_of(x, row, "most")}, {{x, 1}, {w, -1}, {z, most}});
      if (size >= 0 && least > 0 && x != size)
        program.add_row({-infinity, constant, tag_of(x, row, "least")}, {{x, 1}, {w, -1}, {size, -slope}, {z, least}});
    }
    return w;
  };

  const auto is_flow = [&](const Entry& entry) { return indicator_of[entry.column] >= 0; };
  const auto may_be_negative = [&](const Entry& entry) { return program.columns[entry.column].lower < 0; };
  for (int index = 0, count = program.row_count(); index < count; ++index) {
    const Row row = program.rows[index];
    const std::vector<Entry> entries(program.entries(index).begin(), program.entries(index).end());
    const auto flow = std::find_if(entries.begin(), entries.end(), is_flow);
    if (row.tag.is_linking() || !(row.lower > 0) || flow == entries.end() ||
        std::any_of(entries.begin(), entries.end(), may_be_negative))
      continue;
    const int z = indicator_of[flow->column];
    const std::size_t first_part = parts_.size();
    std::vector<Entry> balance{{z, -row.lower}};
    for (const Entry& entry : entries) {
      const Capacity& capacity = capacities[entry.column];
      if (indicator_of[entry.column] == z || program.columns[entry.column].upper == 0) continue;
      if (std::isinf(capacity.constant)) {
        if (entry.value > 0) balance.push_back(entry);
        continue;
      }
      balance.push_back({add_part(entry, z, row), entry.value});
      if (capacity.size >= 0) parts_.push_back({entry.column, balance.back().column, z, 0, entry.value, capacity});
    }
    const int added = program.add_row({0, infinity, tag_of(z, row, "balance")}, balance);
    for (std::size_t part = first_part; part < parts_.size(); ++part) parts_[part].balance = added;
  }
}

Children SizeHull::split(const Program& program, const Solution& relaxed, std::span<const double> best,
                         double least_gain) const {
  const std::vector<double>& values = relaxed.values;
  std::map<int, double> gains;
  for (const auto& [flow, closed, indicator, balance, coefficient, capacity] : parts_) {
    const double most = capacity.constant + capacity.slope * values[capacity.size];
    const double z = values[indicator];
    const double excess = coefficient > 0 ? values[closed] - z * most : values[flow] - values[closed] - (1 - z) * most;
    gains[capacity.size] += std::abs(relaxed.duals[balance] * coefficient) * std::max(0.0, excess);
  }
  const auto highest = std::max_element(gains.begin(), gains.end(),
                                        [](const auto& one, const auto& other) { return one.second < other.second; });
  if (highest == gains.end() || highest->second <= least_gain) return {};
  const int size = highest->first;
  const Column& column = program.columns[size];
  const double width = column.upper - column.lower;
  // A range without an end loses a part well above the likely sizes, which is pruned soon.
  const double point = std::isinf(width)
                           ? std::max(1.5 * values[size], 1.25 * best[size])
                           : std::clamp(values[size], column.lower + 0.3 * width, column.upper - 0.3 * width);
  const double below = column.integer ? std::floor(point) : point;
  return {{{size, -infinity, below}}, {{size, column.integer ? below + 1 : below, infinity}}};
}

}  // namespace gridwright::mip
