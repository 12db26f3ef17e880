#include "input/assets/asset_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "components/asset_type.hpp"

namespace gridwright {
namespace {

using KeyList = std::initializer_list<std::string_view>;

/// A key that the map's section does not declare counts as absent.
bool gives_any(const Record& map, KeyList keys) {
  return std::any_of(keys.begin(), keys.end(), [&](std::string_view key) {
    const Record* entry = map.find(key);
    return entry != nullptr && entry->given;
  });
}

void check_carriers(const Record& asset, const AssetType& type, const std::vector<Bus>& buses,
                    Diagnostics& diagnostics) {
  const auto carrier_at = [&](std::string_view key) { return known_carrier(buses[bus_of(asset, key)].carrier); };
  for (const auto& [key, needed] : type.carriers) {
    if (!asset.has(key) || carrier_at(key).empty() || carrier_at(key) == needed) continue;
    diagnostics.warn(asset.place_of(key),
                     {"wrong-carrier",
                      fmt::format("A {} needs {} here, but this bus carries {}. The one would count as the other.",
                                  type.section.name, needed, carrier_at(key)),
                      fmt::format("Name a bus whose carrier is {}.", needed)});
  }
  if (type.category != AssetCategory::line || !type.carriers.empty()) return;
  const std::string_view from = carrier_at("from");
  const std::string_view to = carrier_at("to");
  if (from.empty() || to.empty() || from == to) return;
  diagnostics.warn(
      asset.place_of("to"),
      {"wrong-carrier", fmt::format("This line joins {} to {}, and so turns one into the other.", from, to),
       "Join two buses of one carrier, or use a converter."});
}

/// Whether the optimiser may add any amount of a size at no cost for each unit.
bool grows_for_free(const Record& size) {
  return size.is_map && !gives_any(size, {"max", "max_added", "fixed"}) && !(size.number("capex") > 0) &&
         !(size.number("unit_price") > 0) && !(size.number("opex") > 0);
}

/// The key that sizes an asset as a whole, such as `size` or `panels`. Null if none is given.
const Record* main_size(const Record& asset, const AssetType& type) {
  for (const std::string_view key : type.presentation.card_keys) {
    if ((key == "size" || asset[key].role == FieldRole::size) && asset.has(key)) return &asset[key];
  }
  return nullptr;
}

void check_free_capacity(const Record& asset, const AssetType& type, Diagnostics& diagnostics) {
  const bool is_storage = type.category == AssetCategory::storage;
  if (!is_storage &&
      (type.category != AssetCategory::source || gives_any(asset, {"cost", "annual_limit", "roof_area"})))
    return;
  const Record* size = main_size(asset, type);
  if (size != nullptr ? !grows_for_free(*size) : gives_any(asset, {"volume", "flow", "delivery"})) return;
  diagnostics.warn(size != nullptr ? size->place : asset.place,
                   {"free-unlimited",
                    is_storage ? "This storage holds any amount of energy, and its capacity costs nothing."
                               : "This source gives any amount of energy, and costs nothing.",
                    size != nullptr ? "Give the size a capex or a max." : "Give it a size."});
}

void check_free_import(const Record& grid, Diagnostics& diagnostics) {
  const Record& import = grid["import"];
  if (!import.is_map || grid.flag("market") || gives_any(import, {"price", "tariff", "levies", "bands", "blocks"}))
    return;
  diagnostics.warn(import.place, {"free-unlimited", "The import has no price, so its energy is free.",
                                  "Add a price. If it is meant to be free, write price: 0."});
}

}  // namespace

void warn_of_implausible_assets(const Record& assets, const std::vector<Bus>& buses, Diagnostics& diagnostics) {
  for (const Record& asset : assets.children) {
    const AssetType* type = type_of(asset);
    if (type == nullptr || asset.refused || buses.empty()) continue;
    check_carriers(asset, *type, buses, diagnostics);
    check_free_capacity(asset, *type, diagnostics);
    if (asset.find("import") != nullptr) check_free_import(asset, diagnostics);
  }
}

}  // namespace gridwright
