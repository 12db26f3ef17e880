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
#include "model/terms.hpp"

namespace gridwright {

class Asset;
class Ledger;
class Model;
struct Devices;

/// What an asset may consult while it reads its record.
struct Setting {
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
  Exhibits& exhibits;
  const Outages& outages;
  /// What a grid with `market` adds to its own prices. Absent if the scenario has no market.
  std::optional<Series> market_price;
  /// The step that begins at a date, or a duration after the start. Throws InputError.
  std::function<int(const Record& moment)> read_step;
  bool is_sound = true;  ///< False if a fault has left the axis or the weather unknown.
  bool chooses_sizes = false;
};

class Asset {
 public:
  explicit Asset(const Record& record)
      : name(record.name),
        type(record.text("type")),
        place(record.place),
        whole(record.has("part_of") ? record.text("part_of") : name),
        device(record.text("device")) {}
  Asset(const Asset&) = delete;
  Asset& operator=(const Asset&) = delete;
  virtual ~Asset() = default;

  /// Writes its columns, equations and costs, and says what it reports.
  virtual void build(Model& model) const = 0;
  /// Works out its costs and energies again, from the dispatch alone.
  virtual void account(Ledger& ledger) const = 0;

  /// Says what a rule has to know to run it. Throws InputError if no rule can.
  virtual void describe(Devices& devices) const;
  /// The share of its size that it can give, if it is a source with a size.
  [[nodiscard]] virtual std::optional<Series> availability() const { return std::nullopt; }
  /// Whether what it can feed into this bus has a bound, which it offers to the model.
  [[nodiscard]] virtual bool is_rated(int /*bus*/) const { return false; }
  /// The names and costs of the profiles that it chooses from.
  [[nodiscard]] virtual std::vector<std::pair<std::string, double>> profiles() const { return {}; }
  /// Whether it would not be there if nothing were added.
  [[nodiscard]] virtual bool is_of_project() const { return false; }

  const std::string name;
  const std::string type;
  const Place place;
  const std::string whole;   ///< The asset that it is a part of, or else its own name.
  const std::string device;  ///< In a community, its name within its member.
};

struct AssetType {
  Section section;  ///< Its name is the scenario's `type`.
  /// Also called for a record with faults, so that those between its fields are reported in the same run.
  std::unique_ptr<Asset> (*read)(const Record& record, const Setting& setting);
  /// Set instead for a type that stands for several assets around a bus of its own, which has this index.
  std::vector<Record> (*expand)(const Record& record, int own_bus, const Setting& setting) = nullptr;
};

template <class Type>
std::unique_ptr<Asset> read_asset(const Record& record, const Setting& setting) {
  return std::make_unique<Type>(record, setting);
}

const std::vector<AssetType>& asset_types();

/// The index of the bus that a key names; 0 if the name was refused.
int bus_of(const Record& record, std::string_view key);
/// The assets that an entry names. Reports those that do not feed this bus, and `own` itself.
std::vector<std::string> named_feeders(const Record& entry, int bus, const std::string& own, const Setting& setting);
/// Whether two buses have one carrier, so that what is lost between them is waste.
bool same_carrier(const Setting& setting, int one, int other);

}  // namespace gridwright
