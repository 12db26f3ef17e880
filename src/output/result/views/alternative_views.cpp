#include "output/result/views/alternative_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"

namespace gridwright {
namespace {

page::Chart range_chart(const Alternatives& found, Dimension dimension, const std::string& what) {
  page::Chart chart{"ranges", fmt::format("{} within {} of the lowest cost", what, format::percent(found.slack)),
                    {"Size"}, {"Size", std::string(unit_of(dimension))},
                    {},       {{"Least"}, {"Most"}}};
  chart.note = "Each end holds with the other sizes chosen to suit it, so the ends cannot be combined at will.";
  for (const Alternatives::Range& range : found.ranges) {
    if (range.dimension != dimension || std::isinf(range.highest)) continue;
    chart.categories.push_back(range.name);
    chart.curves[0].values.emplace_back(range.lowest);
    chart.curves[1].values.emplace_back(range.highest);
  }
  if (chart.categories.empty()) chart.curves.clear();
  return chart;
}

page::Table design_table(const Outcome& optimum, const Alternatives& found) {
  page::Table table{
      .title = "Designs that differ the most", .columns = {"Size", "Optimum"}, .basis = page::basis::levelised};
  if (found.designs.empty()) return table;
  for (std::size_t index = 0; index < found.designs.size(); ++index)
    table.columns.push_back(fmt::format("Design {}", index + 1));
  const auto add_row = [&](const std::string& name, const std::string& unit, std::optional<double> own,
                           const auto& value_in) {
    std::vector<page::Cell>& row = table.rows.emplace_back(std::vector<page::Cell>{name, page::Amount{own, unit}});
    for (const Alternatives::Example& design : found.designs) row.emplace_back(page::Amount{value_in(design), unit});
  };
  for (std::size_t size = 0; size < found.ranges.size(); ++size) {
    const Alternatives::Range& range = found.ranges[size];
    add_row(range.name, std::string(unit_of(range.dimension)), range.optimum,
            [&](const Alternatives::Example& design) { return design.sizes[size]; });
  }
  add_row("Cost a year", "¤", optimum.annual_cost,
          [](const Alternatives::Example& design) { return design.annual_cost; });
  for (const char* name : {"emissions", "renewable_share"}) {
    const auto value_in = [&](const Alternatives::Example& design) { return value_of(design.indicators, name); };
    const Indicator& own = *find_indicator(optimum.indicators, name);
    if (std::any_of(found.designs.begin(), found.designs.end(),
                    [&](const auto& design) { return value_in(design) != own.value; }))
      add_row(own.label, own.unit, own.value, value_in);
  }
  return table;
}

}  // namespace

page::Chapter alternative_chapter(const Outcome& outcome, const std::string& currency) {
  if (!outcome.alternatives) return {};
  const Alternatives& found = *outcome.alternatives;
  page::Table ranges{fmt::format("Sizes of the designs that cost at most {} a year ({} more)",
                                 format::money(found.most_cost, currency), format::percent(found.slack)),
                     {"Size", "Least", "Optimum", "Most"}};
  for (const Alternatives::Range& range : found.ranges) {
    const std::string unit(unit_of(range.dimension));
    ranges.rows.push_back({range.name, page::Amount{range.lowest, unit}, page::Amount{range.optimum, unit},
                           std::isinf(range.highest) ? page::Cell("no end") : page::Amount{range.highest, unit}});
  }
  return {"Alternatives",
          {range_chart(found, Dimension::power, "Power"), range_chart(found, Dimension::energy, "Storage")},
          {ranges, design_table(outcome, found)}};
}

}  // namespace gridwright
