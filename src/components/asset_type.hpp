#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "components/carriers.hpp"
#include "components/input_charts.hpp"
#include "components/outages.hpp"
#include "components/presentation.hpp"
#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/weather.hpp"
#include "finance/annuity.hpp"
#include "model/data/bus.hpp"
#include "model/data/sizes.hpp"

namespace gridwright {

class Asset;

/// What an asset may consult while it reads its record.
struct ReadContext {
  const TimeAxis& axis;
  const Economics& economics;
  const std::vector<Bus>& buses;
  Diagnostics& diagnostics;
  const Weather* weather = nullptr;  ///< Null if the scenario has none.
  bool& uses_weather;
  std::function<PowerCurve(const Record& curve)> read_curve;
  const Record& assets;  ///< The records of all assets.
  /// Null if there is none of that name, or if it is being read itself.
  std::function<const Asset*(const std::string& name)> find_asset;
  std::vector<SizeRange>& sizes;  ///< Each Sizing adds its range here.
  InputCharts& charts;
  const Outages& outages;
  /// What a grid with `market` adds to its own prices. Absent if the scenario has no market.
  std::optional<Series> market_price;
  /// The step that begins at a date, or a duration after the start. Throws InputError.
  std::function<int(const Record& moment)> read_step;
  bool is_sound = true;  ///< False if a fault has left the axis or the weather unknown.
  bool chooses_sizes = false;
  /// If set, it sees the record of each core asset and may change it, before the asset is made from it.
  std::function<void(Record&)> review;
};

/// The part that an asset plays in the system.
enum class AssetCategory {
  demand,
  source,
  converter,
  storage,
  grid,  ///< Outages cut it off. Its type has to declare the key `market`.
  line,
  cost,  ///< It stands on no bus.
  pool,  ///< The link between a community's member and the pool.
};

/// The name of a category in the JSON Schema and in the report's data.
std::string_view name_of(AssetCategory category);

/// The bus that joins the parts of an asset that stands for several.
struct InnerBus {
  std::string_view name;  ///< Results call it `asset.name`.
  std::string_view carrier;
};

/// All that the rest of the program knows about a value of an asset's `type`. A source file under src/components
/// declares one by defining `AssetType NAME_type()`, which the build then adds to `asset_types()`.
///
/// A type on one bus calls that key `bus`, and a type between two calls them `from` and `to`.
struct AssetType {
  Section section;  ///< Its name is the scenario's `type`.
  AssetCategory category = AssetCategory::cost;
  /// For a preset, the name of the core type whose record it writes. Empty for any other type.
  std::string_view core;
  /// It is also called for a record with faults, so that conflicts between keys are reported in the same run.
  std::unique_ptr<Asset> (*read)(const Record& record, const ReadContext& context) = nullptr;
  /// Replaces `read` in a type that stands for several assets. Returns their records, joined by the bus `inner_bus`.
  std::vector<Record> (*expand)(const Record& record, int inner_bus, const ReadContext& context) = nullptr;
  InnerBus inner_bus;
  /// If set, it rewrites shorthand keys of the record before any asset is read.
  void (*prepare)(Record& record, Diagnostics& diagnostics) = nullptr;
  /// Whether such an asset can hold reserve in a market. Null if none can.
  bool (*can_hold_reserve)(const Record& record) = nullptr;
  /// If set, the asset feeds its bus only when this key is given.
  std::string_view feeds_only_with;
  /// Empty if it works with any carrier.
  std::vector<CarrierNeed> carriers;
  Presentation presentation;
};

template <class Type>
std::unique_ptr<Asset> read_asset(const Record& record, const ReadContext& context) {
  if (!context.review) return std::make_unique<Type>(record, context);
  Record reviewed = record;
  context.review(reviewed);
  return std::make_unique<Type>(reviewed, context);
}

/// The types that a scenario can use, in the order in which the reference lists them.
const std::vector<AssetType>& asset_types();
/// The type with this name, or null if there is none.
const AssetType* find_asset_type(std::string_view name);
/// The type whose keys an asset's record has. Null if the asset was refused before its type was known.
const AssetType* type_of(const Record& asset);
bool is_of_category(const Record& asset, AssetCategory category);

/// The key `label`, which every type has.
Field label_field();
/// The key `renewable` of a supply.
Field renewable_field(std::vector<std::string_view> needs, std::string_view meaning);
/// The internal keys that the record of every asset has.
std::vector<Field> common_asset_fields();

/// The entry of the bus that an asset feeds, or draws on if its type feeds none. Null if no such key is given.
const Record* main_bus_entry(const Record& asset);
/// The index of the bus that a key names; 0 if the name was refused.
int bus_of(const Record& record, std::string_view key);
/// The assets that an entry names. Reports a fault for each that does not feed `bus` or is the asset `own`.
std::vector<std::string> named_feeders(const Record& entry, int bus, const std::string& own,
                                       const ReadContext& context);
/// Whether two buses have the same carrier. If so, energy that is lost between them counts as waste.
bool same_carrier(const ReadContext& context, int one, int other);

}  // namespace gridwright
