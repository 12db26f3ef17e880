#include "output/result/views/tree_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/result/result_tables.hpp"
#include "results/member_totals.hpp"

namespace gridwright {
namespace {

/// Values by name and category, in the order in which the names first appear.
class Grid {
 public:
  explicit Grid(std::size_t categories) : categories_(categories) {}

  void add(const std::string& name, std::size_t category, double value) {
    const auto [place, is_new] = places_.try_emplace(name, curves_.size());
    if (is_new) curves_.push_back({name, std::vector<std::optional<double>>(categories_, 0.0)});
    std::optional<double>& sum = curves_[place->second].values[category];
    sum = sum.value_or(0) + value;
  }

  [[nodiscard]] page::Chart drawn_as(page::Chart chart) const {
    for (const page::Curve& curve : curves_) chart.add(curve);
    return chart;
  }

 private:
  std::size_t categories_;
  std::map<std::string, std::size_t> places_;
  std::vector<page::Curve> curves_;
};

page::Chart costs_by_part(page::Chart chart, const System& system, const std::vector<Outcome>& outcomes) {
  Grid grid(outcomes.size());
  for (std::size_t part = 0; part < cost_names.size(); ++part) {
    for (std::size_t index = 0; index < outcomes.size(); ++index)
      grid.add(std::string(cost_label(part)), index, outcomes[index].costs[part] / system.axis.year_share());
  }
  return grid.drawn_as(std::move(chart));
}

/// A figure that is 0 or absent leaves its cell blank.
page::Cell figure_cell(const std::vector<Indicator>& figures, std::string_view name) {
  const Indicator* figure = find_indicator(figures, name);
  return figure != nullptr && figure->value.value_or(0) != 0 ? page::Amount{figure->value, figure->unit} : page::Cell();
}

class PathwayView {
 public:
  PathwayView(const System& system, const Outcome& outcome)
      : system_(system), tree_(*system.tree), stages_(outcome.breakdown.stages), devices_(device_names(system)) {
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      years_.push_back(std::to_string(tree_.stages[stage].year));
      sizes_.push_back(
          (system.has_members() ? by_device(system, stages_[stage]).dispatch : stages_[stage].dispatch).sizes());
    }
  }

  [[nodiscard]] page::Chapter chapter() const {
    page::Chart costs = costs_by_part(chart("Annual cost by stage", {"Cost", "¤/a"}), system_, stages_);
    costs.note = "Investment counts as the annuities of all that is in service.";
    return {"Pathway",
            {capacity_chart(Dimension::power, "Power in service"),
             capacity_chart(Dimension::energy, "Storage in service"), investment_chart(), costs, emission_chart()},
            {stage_table(), size_table("In service", [](const ChosenSize& size) { return size.total; }),
             size_table("Added", [](const ChosenSize& size) { return size.total - size.existing; }),
             size_table("Lost to degradation", [](const ChosenSize& size) { return size.faded; })}};
  }

 private:
  [[nodiscard]] page::Chart chart(std::string title, page::Axis axis) const {
    return {"stack", std::move(title), {"Stage"}, std::move(axis), years_};
  }

  [[nodiscard]] page::Chart capacity_chart(Dimension dimension, std::string title) const {
    Grid grid(stages_.size());
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      for (const ChosenSize& size : sizes_[stage]) {
        if (size.dimension == dimension) grid.add(size.name, stage, size.total);
      }
    }
    return grid.drawn_as(chart(std::move(title), {"Size", std::string(unit_of(dimension))}));
  }

  template <class Amount>
  [[nodiscard]] Grid by_asset(Amount amount_of) const {
    Grid grid(stages_.size());
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      for (const Accounts& asset : stages_[stage].accounts) grid.add(devices_.at(asset.name), stage, amount_of(asset));
    }
    return grid;
  }

  [[nodiscard]] page::Chart investment_chart() const {
    return by_asset([&](const Accounts& asset) { return asset.investment(system_.economics); })
        .drawn_as(chart("Investment by stage", {"Investment", "¤"}));
  }

  [[nodiscard]] page::Chart emission_chart() const {
    page::Chart emissions = by_asset([&](const Accounts& asset) {
                              return asset.sum(EnergyTotal::emissions) / system_.axis.year_share();
                            }).drawn_as(chart("Emissions by stage", {"Emissions", "kg/a"}));
    page::Curve caps{.name = "Limit", .overlay = true};
    for (const Outcome& stage : stages_) {
      const auto cap = std::find_if(stage.limits.begin(), stage.limits.end(),
                                    [](const LimitState& limit) { return limit.name == "max_emissions"; });
      caps.values.push_back(cap != stage.limits.end() ? cap->target : std::nullopt);
    }
    if (!emissions.curves.empty()) emissions.add(std::move(caps));
    return emissions;
  }

  [[nodiscard]] page::Table stage_table() const {
    page::Table table{"Stages",
                      {"Years", "Weight", "Cost a year", "Investment", "Demand", "Emissions", "Renewable share"}};
    table.basis = levelised_basis(system_);
    table.note = "The weight is the stage's share of all discounted years.";
    if (has_uncertainty(system_)) table.note += " The amounts are expected values over the scenarios.";
    for (std::size_t index = 0; index < stages_.size(); ++index) {
      const Stage& stage = tree_.stages[index];
      const Outcome& own = stages_[index];
      table.rows.push_back({stage.years() > 1 ? fmt::format("{} to {}", stage.year, stage.end - 1) : years_[index],
                            page::Amount{tree_.shares[index], "share"}, page::Amount{own.annual_cost, "¤"},
                            page::Amount{own.investment(system_.economics), "¤"}, figure_cell(own.indicators, "demand"),
                            figure_cell(own.indicators, "emissions"), figure_cell(own.indicators, "renewable_share")});
    }
    table.drop_blank_columns();
    return table;
  }

  template <class Amount>
  [[nodiscard]] page::Table size_table(std::string title, Amount amount_of) const {
    page::Table table{std::move(title), {"Size"}};
    table.columns.insert(table.columns.end(), years_.begin(), years_.end());
    std::map<std::string, std::size_t> rows;
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      for (const ChosenSize& size : sizes_[stage]) {
        if (!(amount_of(size) > 0)) continue;
        const auto [row, is_new] = rows.try_emplace(size.name, table.rows.size());
        if (is_new) table.rows.emplace_back(table.columns.size()).front() = size.name;
        table.rows[row->second][stage + 1] = page::Amount{amount_of(size), std::string(unit_of(size.dimension))};
      }
    }
    return table;
  }

  const System& system_;
  const ScenarioTree& tree_;
  const std::vector<Outcome>& stages_;
  std::map<std::string, std::string> devices_;
  std::vector<std::string> years_;
  std::vector<std::vector<ChosenSize>> sizes_;  ///< By stage. Those of a community are summed by device.
};

/// The cumulative distribution of the scenarios' costs, as a staircase.
page::Chart distribution_chart(const ScenarioTree& tree, const std::vector<Outcome>& scenarios) {
  std::vector<std::size_t> order(scenarios.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return scenarios[one].annual_cost < scenarios[other].annual_cost;
  });
  page::Chart chart{
      "lines", "Probability that the annual cost is not exceeded", {"Cost", "¤/a"}, {"Probability", "share"}};
  page::Curve curve{"Probability"};
  double reached = 0;
  for (const std::size_t index : order) {
    curve.positions.insert(curve.positions.end(), 2, scenarios[index].annual_cost);
    curve.values.emplace_back(reached);
    curve.values.emplace_back(reached = std::min(1.0, reached + tree.probabilities[index]));
  }
  chart.add(std::move(curve));
  return chart;
}

page::Chart spread_by_stage(const ScenarioTree& tree, const std::vector<Outcome>& blocks) {
  page::Chart chart{"ranges",  "Annual cost by stage, from the cheapest to the dearest scenario",
                    {"Stage"}, {"Cost", "¤/a"},
                    {},        {{"Lowest"}, {"Highest"}}};
  for (int stage = 0; stage < tree.stage_count(); ++stage) {
    const auto first = blocks.begin() + tree.index(stage, 0);
    const auto [lowest, highest] = std::minmax_element(
        first, first + tree.scenario_count(),
        [](const Outcome& one, const Outcome& other) { return one.annual_cost < other.annual_cost; });
    chart.categories.push_back(std::to_string(tree.stages[stage].year));
    chart.curves[0].values.emplace_back(lowest->annual_cost);
    chart.curves[1].values.emplace_back(highest->annual_cost);
  }
  return chart;
}

page::Table risk_table(const ScenarioTree& tree, const std::vector<Indicator>& figures) {
  page::Table table{"Risk", {"Figure", "Value"}};
  table.note = "P10 is the value that is not exceeded with a probability of 10%.";
  for (const Indicator& figure : figures) {
    const std::string tail =
        tree.risk.level < 1 ? "the worst " + format::percent(1 - tree.risk.level) : "the worst scenario";
    if (figure.value)
      table.rows.push_back(
          {figure.name == "cvar" ? "CVaR of " + tail : figure.label, page::Amount{figure.value, figure.unit}});
  }
  return table;
}

}  // namespace

page::Chapter pathway_chapter(const System& system, const Outcome& outcome) {
  return has_pathway(system) ? PathwayView(system, outcome).chapter() : page::Chapter();
}

page::Chapter scenario_chapter(const System& system, const Outcome& outcome) {
  if (!has_uncertainty(system)) return {};
  constexpr int most_bars = 20;
  const ScenarioTree& tree = *system.tree;
  const std::vector<Outcome>& scenarios = outcome.breakdown.scenarios;
  page::Table table{"Scenarios",
                    {"Scenario", "Probability", "Cost a year", "Net present value", "Emissions", "Demand not served"}};
  for (int index = 0; index < tree.scenario_count(); ++index) {
    const Outcome& own = scenarios[index];
    table.rows.push_back({tree.scenarios[index], page::Amount{tree.probabilities[index], "share"},
                          page::Amount{own.annual_cost, "¤"},
                          own.finance ? figure_cell(own.finance->indicators, "npv") : page::Cell(),
                          figure_cell(own.indicators, "emissions"), figure_cell(own.indicators, "unserved")});
  }
  table.drop_blank_columns();
  table.basis = levelised_basis(system);
  page::Chapter chapter{"Scenarios", {}, {risk_table(tree, outcome.breakdown.risk), table}};
  if (tree.scenario_count() <= most_bars)
    chapter.charts.push_back(costs_by_part(
        {"stack", "Annual cost by scenario", {"Scenario"}, {"Cost", "¤/a"}, tree.scenarios}, system, scenarios));
  if (tree.scenario_count() > 1) chapter.charts.push_back(distribution_chart(tree, scenarios));
  if (tree.scenario_count() > 1 && tree.stage_count() > 1)
    chapter.charts.push_back(spread_by_stage(tree, outcome.breakdown.blocks));
  return chapter;
}

std::string tree_extent(const System& system) {
  std::vector<std::string> parts;
  if (has_pathway(system)) {
    const ScenarioTree& tree = *system.tree;
    parts.push_back(fmt::format("{} from {} to {}{}", format::count(tree.stage_count(), "stage"),
                                tree.stages.front().year, tree.stages.back().end - 1,
                                tree.is_myopic ? " (myopic)" : ""));
  }
  if (has_uncertainty(system)) parts.push_back(format::count(system.tree->scenario_count(), "scenario"));
  return parts.empty() ? "" : ", for " + join(parts, " and ");
}

std::string cost_qualifier(const System& system) {
  if (!system.tree) return "";
  std::vector<std::string> parts;
  if (has_pathway(system)) parts.emplace_back("stages");
  if (has_uncertainty(system)) parts.emplace_back("scenarios");
  return fmt::format(" on average over the {}{}", join(parts, " and "),
                     system.tree->risk.weight > 0 ? ", with the weight on risk" : "");
}

}  // namespace gridwright
