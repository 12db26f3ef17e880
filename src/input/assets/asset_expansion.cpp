#include "input/assets/asset_expansion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "components/size_fields.hpp"

namespace gridwright {
namespace {

/// The name that each asset of a community has within its member, by the asset's full name.
std::map<std::string, std::string> names_within_members(const std::vector<Community>& communities) {
  std::map<std::string, std::string> names;
  for (const Community& community : communities) {
    for (const Community::Member& member : community.members) {
      for (const std::string& name : member.assets) names[name] = name.substr(member.name.size() + 1);
    }
  }
  return names;
}

}  // namespace

void expand_assets(Record& assets, std::vector<Bus>& buses, const std::vector<Community>& communities,
                   const ReadContext& context) {
  const std::map<std::string, std::string> devices = names_within_members(communities);
  const auto written_buses = static_cast<std::ptrdiff_t>(buses.size());
  std::vector<Record> expanded;
  for (Record& asset : assets.children) {
    const AssetType* type = type_of(asset);
    if (type != nullptr && type->prepare != nullptr) type->prepare(asset, context.diagnostics);
    convert_unit_prices(asset, context.diagnostics);
    if (devices.contains(asset.name)) asset.entry("device").word = devices.at(asset.name);
    if (type == nullptr || type->expand == nullptr) {
      expanded.push_back(asset);
      continue;
    }
    const std::string bus = fmt::format("{}.{}", asset.name, type->inner_bus.name);
    const bool is_bus_taken =
        std::any_of(buses.begin(), buses.begin() + written_buses, [&](const Bus& other) { return other.name == bus; });
    buses.push_back({bus, std::string(type->inner_bus.carrier), false, asset.place});
    for (Record& part : type->expand(asset, static_cast<int>(buses.size()) - 1, context)) {
      if ((part.name != asset.name && assets.find(part.name) != nullptr) || is_bus_taken)
        context.diagnostics.fault(
            asset.place, {"bad-name", "One of its parts has the name of another asset or bus.", "Rename one."});
      if (part.name != asset.name) convert_unit_prices(part, context.diagnostics);
      expanded.push_back(std::move(part));
    }
  }
  assets.children = std::move(expanded);
}

}  // namespace gridwright
