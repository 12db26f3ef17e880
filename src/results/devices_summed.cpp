#include "results/devices_summed.hpp"

#include <algorithm>

namespace gridwright {

std::map<std::string, std::string> device_names(const System& system) {
  std::map<std::string, std::string> names;
  for (const auto& asset : system.assets) names[asset->name] = asset->device.empty() ? asset->name : asset->device;
  return names;
}

Outcome by_device(const System& system, const Outcome& outcome) {
  const std::map<std::string, std::string> devices = device_names(system);
  Outcome summed{.annual_cost = outcome.annual_cost, .costs = outcome.costs};
  for (const Accounts& asset : outcome.accounts) {
    const std::string& name = devices.at(asset.name);
    const auto found = std::find_if(summed.accounts.begin(), summed.accounts.end(),
                                    [&](const Accounts& each) { return each.name == name; });
    Accounts& sum = found != summed.accounts.end()
                        ? *found
                        : summed.accounts.emplace_back(Accounts{
                              name,
                              asset.type,
                              {},
                              {},
                              {},
                              asset.amounts,
                              {{"energy_share", "Energy share", "share"}, {"cost_share", "Cost share", "share"}}});
    std::transform(sum.costs.begin(), sum.costs.end(), asset.costs.begin(), sum.costs.begin(), std::plus<>());
    for (Indicator& share : sum.indicators)
      share.value = share.value.value_or(0) + value_of(asset.indicators, share.name).value_or(0);
  }
  std::map<std::pair<std::string, std::string>, Series> flows;
  for (const ResultSeries& trace : outcome.dispatch.traces()) {
    if (trace.dimension == Dimension::power && !trace.of_bus)
      flows[{devices.at(trace.owner), trace.name}] = flows[{devices.at(trace.owner), trace.name}] + trace.values;
  }
  for (const auto& [key, values] : flows)
    summed.dispatch.add(ResultSeries{key.first, key.second, Dimension::power, values});
  std::vector<ChosenSize> sizes;
  for (const ChosenSize& size : outcome.dispatch.sizes()) {
    const std::string name = devices.at(size.owner) + size.name.substr(size.owner.size());
    const auto found =
        std::find_if(sizes.begin(), sizes.end(), [&](const ChosenSize& each) { return each.name == name; });
    ChosenSize& sum =
        found != sizes.end() ? *found : sizes.emplace_back(ChosenSize{devices.at(size.owner), name, size.dimension});
    sum.total += size.total;
    sum.existing += size.existing;
  }
  for (ChosenSize& size : sizes) summed.dispatch.add(std::move(size));
  return summed;
}

}  // namespace gridwright
