#include "components/asset_type.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "components/presets/presets.hpp"
#include "core/text.hpp"

namespace gridwright {

AssetType biogas_type();
AssetType demand_type();
AssetType fixed_cost_type();
AssetType grid_type();
AssetType heat_pump_type();
AssetType hydro_type();
AssetType line_type();
AssetType power_to_gas_type();
AssetType pumped_hydro_type();
AssetType pv_type();
AssetType solar_collector_type();
AssetType solar_thermal_type();
AssetType vehicle_type();
AssetType wind_type();

const std::vector<AssetType>& asset_types() {
  static const std::vector<AssetType> types{
      demand_type(),       source_type(),    converter_type(), storage_type(),         grid_type(),
      line_type(),         pv_type(),        wind_type(),      hydro_type(),           pumped_hydro_type(),
      power_to_gas_type(), biogas_type(),    heat_pump_type(), solar_collector_type(), solar_thermal_type(),
      vehicle_type(),      fixed_cost_type()};
  return types;
}

const AssetType* find_asset_type(std::string_view name) {
  for (const AssetType& type : asset_types()) {
    if (type.section.name == name) return &type;
  }
  return nullptr;
}

int bus_of(const Record& record, std::string_view key) {
  return std::isnan(record.number(key)) ? 0 : static_cast<int>(record.number(key));
}

std::vector<std::string> named_feeders(const Record& entry, int bus, const std::string& own,
                                       const ReadContext& context) {
  std::vector<std::string> feeders;
  for (const Record& asset : context.assets.children) {
    const std::vector<Record>& byproducts = asset["byproducts"].children;
    const bool feeds = asset.number(asset.has("bus") ? "bus" : "to") == bus ||
                       std::any_of(byproducts.begin(), byproducts.end(),
                                   [&](const Record& byproduct) { return byproduct.value == bus; });
    const bool only_takes = asset.text("type") == "demand" || (asset.text("type") == "grid" && !asset.has("import"));
    if (feeds && !only_takes && asset.name != own) feeders.push_back(asset.name);
  }
  std::vector<std::string> named;
  for (const std::string& name : entry.words()) {
    if (std::find(feeders.begin(), feeders.end(), name) == feeders.end()) {
      context.diagnostics.fault(entry.place,
                                {"unknown-asset", fmt::format("No other asset {} feeds this bus.", quote(name)),
                                 feeders.empty() ? "Add one." : suggest(name, feeders)});
    } else if (std::find(named.begin(), named.end(), name) == named.end()) {
      named.push_back(name);
    }
  }
  return named;
}

bool same_carrier(const ReadContext& context, int one, int other) {
  return one == other || context.buses[one].carrier == context.buses[other].carrier;
}

}  // namespace gridwright
