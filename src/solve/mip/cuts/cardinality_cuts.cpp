#include "solve/mip/cuts/cardinality_cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "solve/mip/reformulation/derived_tags.hpp"

namespace gridwright::mip {

void add_cardinality_cuts(Program& program, const Cardinality& rule) {
  std::vector<int> indicator_of(program.columns.size(), -1);
  for (const Cardinality::Step& step : rule.steps) {
    for (const int flow : step.flows) indicator_of[flow] = step.indicator;
  }
  const auto is_flow = [&](const Entry& entry) { return indicator_of[entry.column] >= 0; };
  const auto may_be_negative = [&](const Entry& entry) { return program.columns[entry.column].lower < 0; };
  DerivedTags tags(program);
  std::vector<Entry> cut;
  for (int index = 0, count = program.row_count(); index < count; ++index) {
    const Row row = program.rows[index];
    const std::span<const Entry> entries = program.entries(index);
    const auto flow = std::find_if(entries.begin(), entries.end(), is_flow);
    if (row.tag.is_linking() || !(row.lower > 0) || flow == entries.end() ||
        std::any_of(entries.begin(), entries.end(), may_be_negative))
      continue;
    const int indicator = indicator_of[flow->column];
    cut = {{indicator, -row.lower}};
    std::copy_if(entries.begin(), entries.end(), std::back_inserter(cut),
                 [&](const Entry& entry) { return entry.value > 0 && indicator_of[entry.column] != indicator; });
    const int family = tags.tag(indicator, fmt::format("supply{}", row.tag.family)).family;
    program.add_row({0, infinity, {family, row.tag.step}}, cut);
  }
}

}  // namespace gridwright::mip
