#include "results/feeder.hpp"

#include <algorithm>

namespace gridwright {
namespace {

void keep_lowest(std::optional<double>& lowest, std::optional<double> value) {
  if (value && (!lowest || *value < *lowest)) lowest = value;
}

void keep_highest(std::optional<double>& highest, std::optional<double> value) {
  if (value && (!highest || *value > *highest)) highest = value;
}

FeederResults::Voltages voltages_of(const std::string& bus, const std::vector<const Dispatch*>& blocks,
                                    const Dispatch& mean, const TimeAxis& axis) {
  FeederResults::Voltages found;
  for (const Dispatch* block : blocks) {
    const Series voltage = block->has(bus, "voltage") ? block->series(bus, "voltage") : 0;
    if (voltage.is(0)) continue;
    keep_lowest(found.lowest, voltage.map([](double value) { return value > 0 ? value : infinity; }).lowest());
    keep_highest(found.highest, voltage.highest());
  }
  const Series& voltage = mean.series(bus, "voltage");
  found.mean = ratio(axis.total(voltage), axis.total(voltage.map([](double value) { return value > 0 ? 1 : 0; })));
  return found;
}

}  // namespace

FeederResults feeder_results(const EnergySystem& system, const Network& network, const Outcome& outcome) {
  const TimeAxis& axis = outcome.axis ? *outcome.axis : system.axis;
  std::vector<const Dispatch*> blocks;
  for (const Outcome& block : outcome.breakdown.blocks) blocks.push_back(&block.dispatch);
  if (blocks.empty()) blocks = {&outcome.dispatch};

  FeederResults results;
  FeederResults::Voltages all;
  for (const Network::Node& node : network.nodes) {
    results.nodes.push_back(voltages_of(system.buses[node.bus].name, blocks, outcome.dispatch, axis));
    keep_lowest(all.lowest, results.nodes.back().lowest);
    keep_highest(all.highest, results.nodes.back().highest);
  }
  std::optional<double> max_loading;
  double losses = 0;
  std::vector<Series> block_losses(blocks.size());
  for (const Network::Branch& branch : network.branches) {
    FeederResults::Branch& own = results.branches.emplace_back();
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      const Dispatch& dispatch = *blocks[block];
      if (dispatch.has(branch.name, "loading"))
        keep_highest(own.peak_loading, dispatch.series(branch.name, "loading").highest());
      if (dispatch.has(branch.name, "losses"))
        block_losses[block] = block_losses[block] + dispatch.series(branch.name, "losses");
    }
    own.losses = axis.integral(outcome.dispatch.series(branch.name, "losses")) / axis.year_share();
    losses += own.losses;
    keep_highest(max_loading, own.peak_loading);
  }
  std::optional<double> peak_losses;
  for (const Series& sum : block_losses) keep_highest(peak_losses, sum.highest());
  results.figures = {{"min_voltage", "Lowest voltage", "share", all.lowest},
                     {"max_voltage", "Highest voltage", "share", all.highest},
                     {"max_loading", "Highest loading", "share", max_loading},
                     {"peak_losses", "Peak losses", "kW", peak_losses},
                     {"losses", "Losses", "kWh/a", losses}};
  return results;
}

}  // namespace gridwright
