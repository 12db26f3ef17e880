#include "output/result/result_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/labels.hpp"
#include "results/sectors.hpp"

namespace gridwright {

using page::Amount;
using page::Cell;

namespace {

std::vector<Cell> size_cells(const ChosenSize& size) {
  const std::string unit(unit_of(size.dimension));
  return {size.name, Amount{size.total, unit}, unless_zero(size.total - size.existing, unit), "", ""};
}

bool is_line(const Accounts& asset, const Dispatch& dispatch) {
  return !dispatch.with_role(asset.name, FlowRole::line_flow).empty();
}

}  // namespace

Cell unless_zero(double value, std::string unit) { return value == 0 ? Cell() : Amount{value, std::move(unit)}; }

std::string levelised_basis(const System& system) {
  return fmt::format("{}{}", page::basis::levelised, system.economics.tax_rate > 0 ? ", after tax" : "");
}

std::string_view cost_label(std::size_t part) {
  static constexpr std::array<std::string_view, cost_names.size()> labels{"Investment",
                                                                          "Fixed operation",
                                                                          "Running",
                                                                          "Imports",
                                                                          "Exports",
                                                                          "Peak charges",
                                                                          "Carbon",
                                                                          "Starts and stops",
                                                                          "Unserved demand",
                                                                          "Shifted demand",
                                                                          "Left in store",
                                                                          "Standing charges",
                                                                          "Wear",
                                                                          "Demand profiles",
                                                                          "Auctions",
                                                                          "Imbalance",
                                                                          "Reserve",
                                                                          "Trade fees",
                                                                          "Risk",
                                                                          "Tax",
                                                                          "Incentives",
                                                                          "Capacity payments"};
  return labels[part];
}

std::string simulation_text(const Outcome& outcome) {
  if (!outcome.simulation) return "";
  const SimulationInfo& simulation = *outcome.simulation;
  const std::string text = !simulation.rule.empty()
                               ? "under the rule " + simulation.rule
                               : fmt::format("in {} of {}", format::count(simulation.windows, "window"),
                                             format::duration(simulation.window_hours));
  return simulation.designs > 0
             ? fmt::format("{}, as the best of {}", text, format::count(simulation.designs, "design"))
             : text;
}

bool fuel_lowers_autonomy(const std::vector<Indicator>& indicators) {
  return value_of(indicators, "autonomy_with_fuel") < value_of(indicators, "autonomy");
}

page::Table asset_table(const System& system, const Outcome& outcome) {
  const double year_share = system.axis.year_share();
  page::Table table{.title = "Assets",
                    .columns = {"Asset", "Size", "Added", "Energy a year", "Cost a year"},
                    .basis = levelised_basis(system)};
  const Labels labels = labels_of(system);
  std::map<std::string, std::vector<ChosenSize>> sizes_of;
  for (const ChosenSize& size : outcome.dispatch.sizes()) sizes_of[size.owner].push_back(size);
  for (const Accounts& asset : outcome.accounts) {
    if (is_line(asset, outcome.dispatch) && asset.total() == 0) continue;
    const auto energy = [&](FlowRole role) {
      const Series power = outcome.dispatch.sum(asset.name, role);
      return system.axis.integral(power.map([](double value) { return std::abs(value); })) / year_share;
    };
    const std::vector<ChosenSize>& sizes = sizes_of[asset.name];
    const bool has_size = !sizes.empty() && sizes.front().name == asset.name;
    std::vector<Cell>& row =
        table.rows.emplace_back(has_size ? size_cells(sizes.front()) : std::vector<Cell>{asset.name, "", "", "", ""});
    // What a vehicle feeds back has a row of its own, as a grid's export has.
    const bool drives = !outcome.dispatch.with_role(asset.name, FlowRole::own_use).empty();
    const double delivered = energy(FlowRole::served) + energy(FlowRole::output) +
                             energy(drives ? FlowRole::own_use : FlowRole::discharge) + energy(FlowRole::grid_import) +
                             energy(FlowRole::line_flow);
    if (!asset.amounts.empty() || has_size || delivered > 0) row[3] = Amount{delivered, "kWh"};
    if (!asset.profile.empty()) row[0] = fmt::format("{} ({})", labelled(labels, asset.name), asset.profile);
    row[4] = unless_zero(asset.total() / year_share, "¤");
    std::transform(sizes.begin() + (has_size ? 1 : 0), sizes.end(), std::back_inserter(table.rows), size_cells);
    const FlowRole back = drives ? FlowRole::discharge : FlowRole::grid_export;
    if (const double fed_back = energy(back); fed_back > 0)
      table.rows.push_back(
          {outcome.dispatch.with_role(asset.name, back).front()->title(), "", "", Amount{fed_back, "kWh"}, ""});
  }
  if (has_pathway(system)) {
    table.columns[1] = fmt::format("Size in {}", system.tree->stages.back().year);
    table.note = "Energies and costs are the weighted means over the stages.";
    for (std::vector<Cell>& row : table.rows) row[2] = "";
  }
  table.drop_blank_columns();
  return table;
}

page::Table asset_figure_table(const Outcome& outcome) {
  page::Table table{.title = "Figures by asset",
                    .columns = {"Asset"},
                    .note =
                        "The share ratio is the energy share over the cost share. A levelised cost includes inputs at "
                        "their marginal price.",
                    .basis = page::basis::levelised};
  for (const Accounts& asset : outcome.accounts) {
    if (is_line(asset, outcome.dispatch) || (asset.indicators.size() == 1 && asset.total() == 0)) continue;
    std::vector<Cell>& row = table.rows.emplace_back(1, asset.name);
    for (const Indicator& indicator : asset.indicators) {
      const std::size_t column =
          std::find(table.columns.begin(), table.columns.end(), indicator.label) - table.columns.begin();
      if (column == table.columns.size()) table.columns.push_back(indicator.label);
      row.resize(std::max(row.size(), column + 1));
      row[column] = Amount{indicator.value, indicator.unit};
    }
  }
  for (std::vector<Cell>& row : table.rows) row.resize(table.columns.size());
  table.drop_blank_columns();
  return table;
}

page::Table cost_table(const System& system, const Outcome& outcome) {
  page::Table table{
      .title = "Costs a year", .columns = {"Part", "Cost"}, .total = true, .basis = levelised_basis(system)};
  for (std::size_t part = 0; part < outcome.costs.size(); ++part) {
    if (outcome.costs[part] != 0)
      table.rows.push_back(
          {std::string(cost_label(part)), Amount{outcome.costs[part] / system.axis.year_share(), "¤"}});
  }
  table.rows.push_back({"Total", Amount{outcome.annual_cost, "¤"}});
  return table;
}

page::Table indicator_table(std::string title, const std::vector<Indicator>& indicators) {
  page::Table table{std::move(title), {"Figure", "Value"}};
  for (const Indicator& indicator : indicators) {
    // An outage that is not survived at all is the worst case, and not an absent figure.
    if (indicator.value &&
        (*indicator.value != 0 || indicator.unit == "share" || indicator.name.starts_with("survival_")))
      table.rows.push_back({indicator.label, Amount{indicator.value, indicator.unit}});
  }
  return table;
}

page::Table sector_table(const System& system, const Outcome& outcome) {
  const std::vector<Sector> sectors = sectors_of(system, outcome);
  page::Table table{"By carrier", {"Figure"}};
  if (sectors.size() < 2) return table;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < sectors.size(); ++column) {
    table.columns.push_back(sectors[column].carrier);
    for (const Indicator& figure : sectors[column].figures) {
      const auto row = static_cast<std::size_t>(std::find(names.begin(), names.end(), figure.name) - names.begin());
      if (row == names.size()) {
        names.push_back(figure.name);
        table.rows.emplace_back(sectors.size() + 1, page::Amount()).front() = figure.label;
      }
      table.rows[row][column + 1] = page::Amount{figure.value, figure.unit};
    }
  }
  return table;
}

page::Table limit_table(const std::vector<LimitState>& limits) {
  page::Table table{
      .title = "Limits",
      .columns = {"Limit", "Target", "Reached", "Binds", "Shadow price"},
      .note = "The shadow price is what a slightly tighter target would cost, with integer decisions as they are."};
  for (const LimitState& limit : limits) {
    const Amount price = limit.unit == "share" ? Amount{limit.shadow_price / 100, "¤/a per point"}
                                               : Amount{limit.shadow_price, shadow_price_unit(limit)};
    table.rows.push_back({limit.name, Amount{limit.target, limit.unit}, Amount{limit.value, limit.unit},
                          limit.is_met ? (limit.binds ? "yes" : "no") : "missed",
                          limit.binds && limit.shadow_price > 0 ? price : Cell()});
  }
  table.drop_blank_columns();
  return table;
}

page::Table bill_table(const System& system, const Labels& labels, const Accounts& grid) {
  page::Table table{.title = "Bill of " + labelled(labels, grid.name),
                    .columns = {"Item", "Period", "Quantity", "Price", "Amount"},
                    .total = true,
                    .basis = has_pathway(system) ? "before escalation" : page::basis::first_year};
  table.note = fmt::format("For {}{}.", system.axis.year_share() == 1 ? "a year" : "the modelled horizon",
                           system.tree ? ", as the weighted mean of all its bills" : "");
  double total = 0;
  for (const Booking& line : grid.bookings) {
    if (line.item.empty() || line.quantity == 0.0) continue;
    const std::string unit(unit_of(line.dimension));
    table.rows.push_back({line.item, line.period, line.quantity ? Amount{line.quantity, unit} : Cell(),
                          line.quantity ? Amount{line.amount / *line.quantity, "¤/" + unit} : Cell(),
                          Amount{line.amount, "¤"}});
    total += line.amount;
  }
  if (!table.rows.empty()) table.rows.push_back({"Total", "", "", "", Amount{total, "¤"}});
  table.drop_blank_columns();
  return table;
}

}  // namespace gridwright
