#include "results/member_totals.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

std::map<std::string, std::string> device_names(const EnergySystem& system) {
  std::map<std::string, std::string> names;
  for (const auto& asset : system.assets) names[asset->name] = asset->device.empty() ? asset->name : asset->device;
  return names;
}

void add_line(std::vector<MemberBill::Line>& statement, const MemberBill::Line& line, double weight) {
  if (std::abs(line.amount) < 1e-9 && line.energy.value_or(0) == 0) return;
  const auto same = std::find_if(statement.begin(), statement.end(),
                                 [&](const MemberBill::Line& each) { return each.item == line.item; });
  MemberBill::Line& sum = same != statement.end() ? *same : statement.emplace_back(MemberBill::Line{line.item});
  sum.amount += weight * line.amount;
  if (line.energy) sum.energy = sum.energy.value_or(0) + weight * *line.energy;
}

Outcome by_device(const EnergySystem& system, const Outcome& outcome) {
  const std::map<std::string, std::string> devices = device_names(system);
  Outcome summed{.annual_cost = outcome.annual_cost, .costs = outcome.costs};
  for (const Accounts& asset : outcome.accounts) {
    const std::string& name = devices.at(asset.name);
    const auto found = std::find_if(summed.accounts.begin(), summed.accounts.end(),
                                    [&](const Accounts& each) { return each.name == name; });
    Accounts& sum = found != summed.accounts.end()
                        ? *found
                        : summed.accounts.emplace_back(
                              Accounts{name,
                                       asset.type,
                                       {},
                                       {},
                                       {},
                                       asset.amounts,
                                       {asset_indicators::energy_share.with(0), asset_indicators::cost_share.with(0)}});
    std::transform(sum.costs.begin(), sum.costs.end(), asset.costs.begin(), sum.costs.begin(), std::plus<>());
    for (Indicator& share : sum.indicators) {
      if (const Indicator* own = find_indicator(asset.indicators, share.name))
        share.value = share.value.value_or(0) + own->value.value_or(0);
    }
  }
  std::map<std::pair<std::string, std::string>, ResultSeries> flows;
  for (const ResultSeries& column : outcome.dispatch.columns()) {
    if (column.dimension != Dimension::power || column.of_bus) continue;
    const std::string& device = devices.at(column.owner);
    const auto [entry, is_new] = flows.try_emplace({device, column.name}, column);
    entry->second.owner = device;
    if (!is_new) entry->second.values = entry->second.values + column.values;
  }
  for (auto& [key, column] : flows) summed.dispatch.add(std::move(column));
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
