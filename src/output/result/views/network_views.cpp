#include "output/result/views/network_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "output/result/result_tables.hpp"
#include "results/feeder.hpp"

namespace gridwright {
namespace {

using page::Amount;

/// The nodes from the slack to this one.
std::vector<int> path_to(const Network& network, int node) {
  std::vector<int> path;
  for (; node >= 0; node = network.nodes[node].parent) path.push_back(node);
  std::reverse(path.begin(), path.end());
  return path;
}

page::Chart voltage_profile(const System& system, const Network& network, const FeederResults& results,
                            const std::vector<int>& path) {
  const auto name_of_node = [&](int node) { return system.buses[network.nodes[node].bus].name; };
  page::Chart chart{
      "lines",
      fmt::format("Voltage along the feeder, from {} to {}", name_of_node(path.front()), name_of_node(path.back())),
      {"Lines and transformers from the slack bus"},
      {"Of the nominal voltage", "share"}};
  const auto add = [&](const char* name, const auto& value_of_node) {
    page::Curve curve{name};
    for (const int node : path) {
      curve.positions.push_back(static_cast<double>(curve.values.size()));
      curve.values.emplace_back(value_of_node(results.nodes[node]));
    }
    // With a single step, or a steady flow, the three curves are one.
    if (std::none_of(chart.curves.begin(), chart.curves.end(),
                     [&](const page::Curve& other) { return other.values == curve.values; }))
      chart.add(std::move(curve));
  };
  add("Lowest", [](const FeederResults::Voltages& node) { return node.lowest; });
  add("Highest", [](const FeederResults::Voltages& node) { return node.highest; });
  if (chart.curves.size() > 1) add("Mean", [](const FeederResults::Voltages& node) { return node.mean; });
  add("Lower limit", [&](const FeederResults::Voltages& /*node*/) { return network.min_voltage; });
  add("Upper limit", [&](const FeederResults::Voltages& /*node*/) { return network.max_voltage; });
  return chart;
}

/// One profile leads to the bus with the lowest voltage, and another to that with the highest unless it is on the way.
std::vector<page::Chart> voltage_profiles(const System& system, const Network& network, const FeederResults& results) {
  int lowest = 0;
  int highest = 0;
  for (int node = 1; node < std::ssize(results.nodes); ++node) {
    if (results.nodes[node].lowest.value_or(1) < results.nodes[lowest].lowest) lowest = node;
    if (results.nodes[node].highest > results.nodes[highest].highest) highest = node;
  }
  const std::vector<int> down = path_to(network, lowest);
  const std::vector<int> up = path_to(network, highest);
  const auto holds = [](const std::vector<int>& path, int node) {
    return std::find(path.begin(), path.end(), node) != path.end();
  };
  if (holds(up, lowest)) return {voltage_profile(system, network, results, up)};
  if (holds(down, highest)) return {voltage_profile(system, network, results, down)};
  return {voltage_profile(system, network, results, down), voltage_profile(system, network, results, up)};
}

}  // namespace

page::Chapter network_chapter(const System& system, const Outcome& outcome) {
  constexpr std::size_t most_drawn = 150;
  const TimeAxis& axis = system.axis;
  const auto mean = [&](const Series& series) { return axis.total(series) / axis.steps(); };
  page::Chart drawing{.kind = "network",
                      .title = "The network",
                      .x = {"Mean price", "¤/kWh"},
                      .y = {"Mean flow", "kW"},
                      .curves = {{"Mean price"}},
                      .note = "Arrows show the mean flow, and wider lines carry more. Darker buses are dearer."};
  page::Table prices{"Nodal prices", {"Bus", "Lowest", "Mean", "Highest"}};
  page::Table lines{"Lines", {"Line", "From", "To", "Mean flow", "Peak loading", "Congested hours", "Congestion rent"}};
  std::map<int, double> nodes;
  const auto node = [&](int bus) {
    const auto [entry, is_new] = nodes.try_emplace(bus, nodes.size());
    if (!is_new) return entry->second;
    const std::string& name = system.buses[bus].name;
    const Series& price = outcome.dispatch.series(name, "price");
    drawing.categories.push_back(name);
    drawing.curves.front().values.emplace_back(mean(price));
    prices.rows.push_back(
        {name, Amount{price.lowest(), "¤/kWh"}, Amount{mean(price), "¤/kWh"}, Amount{price.highest(), "¤/kWh"}});
    return entry->second;
  };
  for (const Accounts& line : outcome.accounts) {
    const std::vector<const ResultSeries*> ends = outcome.dispatch.with_role(line.name, FlowRole::line_in);
    if (ends.empty()) continue;
    const int from = ends.front()->bus;
    const int to = outcome.dispatch.with_role(line.name, FlowRole::line_out).at(0)->bus;
    const double flow = mean(outcome.dispatch.sum(line.name, FlowRole::line_flow));
    const std::optional<double> congested = asset_indicators::congested_hours.value_in(line.indicators);
    page::Curve curve{line.name, {flow, congested}, {node(from), node(to)}};
    drawing.curves.push_back(std::move(curve));
    lines.rows.push_back({line.name, system.buses[from].name, system.buses[to].name, Amount{flow, "kW"},
                          Amount{asset_indicators::peak_loading.value_in(line.indicators), "share"},
                          Amount{congested, "share"},
                          Amount{asset_indicators::congestion_rent.value_in(line.indicators), "¤/a"}});
  }
  if (nodes.empty() || nodes.size() > most_drawn) drawing.curves.clear();
  return {"Network", {drawing}, {lines, prices}};
}

page::Chapter feeder_chapter(const System& system, const Outcome& outcome) {
  constexpr std::size_t most_bars = 40;
  if (!system.network) return {};
  const Network& network = *system.network;
  const FeederResults results = feeder_results(system, network, outcome);
  page::Table figures = indicator_table("AC power flow", results.figures);
  figures.note = "The slack bus supplies the losses. They are on no bill.";
  page::Table buses{"Voltages", {"Bus", "Nominal", "Fed from", "Lowest", "Mean", "Highest"}};
  for (std::size_t node = 0; node < network.nodes.size(); ++node) {
    const auto& [index, parent, energised] = network.nodes[node];
    const FeederResults::Voltages& own = results.nodes[node];
    buses.rows.push_back({system.buses[index].name, Amount{system.buses[index].voltage, "V"},
                          parent < 0 ? "" : system.buses[network.nodes[parent].bus].name, Amount{own.lowest, "share"},
                          Amount{own.mean, "share"}, Amount{own.highest, "share"}});
    if (energised.lowest() == 0) buses.note = "Steps in which a bus is cut off from the slack bus do not count.";
  }
  page::Table lines{"Currents and losses", {"Line", "Highest loading", "Losses"}};
  lines.note = "The loading is the current over the rated current.";
  page::Chart loading{"bars", "Highest loading", {"Line"}, {"Of the rated current", "share"}, {}, {{"Loading"}}};
  page::Chart losses{"bars", "Losses", {"Line"}, {"Energy", "kWh/a"}, {}, {{"Losses"}}};
  for (std::size_t index = 0; index < network.branches.size(); ++index) {
    const std::string& name = network.branches[index].name;
    const FeederResults::Branch& own = results.branches[index];
    lines.rows.push_back({name, Amount{own.peak_loading, "share"}, Amount{own.losses, "kWh/a"}});
    for (const auto& [chart, value] :
         {std::pair(&loading, own.peak_loading), std::pair(&losses, std::optional(own.losses))}) {
      if (chart->categories.size() == most_bars) chart->note = "The lines that are nearest to the slack bus.";
      if (!value || chart->categories.size() == most_bars) continue;
      chart->categories.push_back(name);
      chart->curves.front().values.push_back(value);
    }
  }
  lines.drop_blank_columns();
  page::Chapter chapter{"Feeder", voltage_profiles(system, network, results), {figures, buses, lines}};
  for (const page::Chart* chart : {&loading, &losses}) {
    if (chart->categories.size() > 1) chapter.charts.push_back(*chart);
  }
  return chapter;
}

}  // namespace gridwright
