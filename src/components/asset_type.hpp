#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "components/input_charts.hpp"
#include "components/outages.hpp"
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
  const Record& assets;  ///< All of them.
  /// Null if there is none of that name, or if it is being read itself.
  std::function<const Asset*(const std::string& name)> find_asset;
  std::vector<SizeRange>& sizes;  ///< Each size enters itself here.
  InputCharts& charts;
  const Outages& outages;
  /// What a grid with `market` adds to its own prices. Absent if the scenario has no market.
  std::optional<Series> market_price;
  /// The step that begins at a date, or a duration after the start. Throws InputError.
  std::function<int(const Record& moment)> read_step;
  bool is_sound = true;  ///< False if a fault has left the axis or the weather unknown.
  bool chooses_sizes = false;
};

struct AssetType {
  Section section;  ///< Its name is the scenario's `type`.
  /// Also called for a record with faults, so that those between its fields are reported in the same run.
  std::unique_ptr<Asset> (*read)(const Record& record, const ReadContext& context);
  /// Set instead for a type that stands for several assets around a bus of its own, which has this index.
  std::vector<Record> (*expand)(const Record& record, int own_bus, const ReadContext& context) = nullptr;
};

template <class Type>
std::unique_ptr<Asset> read_asset(const Record& record, const ReadContext& context) {
  return std::make_unique<Type>(record, context);
}

const std::vector<AssetType>& asset_types();
/// The type with this name, or null if there is none.
const AssetType* find_asset_type(std::string_view name);

/// The index of the bus that a key names; 0 if the name was refused.
int bus_of(const Record& record, std::string_view key);
/// The assets that an entry names. Reports those that do not feed this bus, and `own` itself.
std::vector<std::string> named_feeders(const Record& entry, int bus, const std::string& own,
                                       const ReadContext& context);
/// Whether two buses have one carrier, so that what is lost between them is waste.
bool same_carrier(const ReadContext& context, int one, int other);

}  // namespace gridwright
