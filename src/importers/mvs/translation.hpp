#pragma once

#include <map>
#include <string>
#include <vector>

#include "importers/draft.hpp"
#include "importers/mvs/item.hpp"

namespace gridwright::importers::mvs {

/// A flow that the constraints of MVS sum up.
struct CountedFlow {
  enum class Role { source, imports, exports, demand };

  Role role;
  std::string column;
  double weight = 1;  ///< The electricity equivalent of a kWh.
  std::optional<double> renewable;
  double emissions = 0;  ///< The emissions per kWh that count against the cap.
};

/// What the translations of a project's assets share.
struct Translation {
  bool is_exact = false;  ///< Reproduces the program of MVS, including its errors.
  SeriesSource source;
  Draft draft;

  Instant start = 0;
  std::int64_t step_seconds = 0;
  double days = 0;
  double years = 0;
  double rate = 0;
  double tax = 0;
  std::map<std::string, double> contents;  ///< By bus: the kWh in one of its units.
  std::map<std::string, std::string> carriers;
  std::map<std::string, int> providers;  ///< By bus: how many connect there.
  std::vector<CountedFlow> counted;

  /// The bus names that `key` holds.
  std::vector<std::string> buses(Item& item, const std::string& key) const;
  std::string bus(Item& item, const std::string& key) const;
  /// The weight that the constraints of MVS give to a kWh of this asset.
  double weight(Item& item, const std::string& bus) const;
  void add_asset(const std::string& name, Node asset, const Place& place);

  /// MVS scales yearly costs by days / 365. This converts one so that Gridwright's share of a year gives the same
  /// amount.
  [[nodiscard]] double yearly(double cost) const;
  /// The size of an item that has `content` kW or kWh in each of its units.
  Node size(Item& item, const std::string& owner, bool is_optimised, double content);
  void add_fixed_cost(Item& item);
  void add_development(Item& item, const std::string& owner);
};

/// An energy carrier of MVS.
struct Carrier {
  double weight;     ///< Its electricity equivalent in MVS.
  double content;    ///< The kWh in one unit.
  std::string unit;  ///< Empty for kWh.
};
Carrier carrier_named(const std::string& name, const Place& place);

void add_demand(Item& item, Translation& into);
void add_source(Item& item, Translation& into);
void add_provider(Item& item, Translation& into);
void add_converter(Item& item, Translation& into);
void add_storage(Item& item, Translation& into);

}  // namespace gridwright::importers::mvs
