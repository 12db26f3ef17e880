#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/series.hpp"
#include "importers/draft.hpp"
#include "importers/pypsa/component.hpp"
#include "importers/pypsa/snapshots.hpp"

namespace gridwright::importers::pypsa {

inline constexpr double kilowatts_a_megawatt = 1000;

/// One of PyPSA's variables in terms of the scenario's flows and sizes, in kW or kWh.
struct Sum {
  std::map<std::string, Series> flows;
  std::map<std::string, Series> sizes;
  Series constant;

  [[nodiscard]] Sum plus(const Sum& other, const Series& weight = 1) const;
};

/// PyPSA's nominal capacity of a component.
struct Capacity {
  std::optional<double> fixed;  ///< In MW or MWh, if it is not extendable. It may be infinite.
  Sum sum;                      ///< Empty if it is infinite.
};

/// What PyPSA's global constraints ask of a component that has become an asset.
struct Member {
  Component* component = nullptr;
  std::string carrier;
  Capacity capacity;
  Sum output;     ///< A generator's `p`.
  Sum depletion;  ///< Over the horizon: how far the level of a storage that is not cyclic falls.
  bool is_source = false;
};

/// What the translations of a network's components share. All methods throw InputError.
class Translation {
 public:
  Translation(const Snapshots& time, Draft& written) : snapshots(time), draft(written) {}

  const Snapshots& snapshots;
  Draft& draft;
  std::map<std::string, Component*> buses;
  std::map<std::string, Component*> carriers;
  std::vector<Member> members;

  /// The name of the bus that an attribute holds.
  std::string bus(Component& component, const std::string& attribute) const;
  /// A carrier's attribute, such as co2_emissions. It is 0 for a carrier that is not listed.
  [[nodiscard]] double of_carrier(const std::string& carrier, const std::string& attribute) const;
  /// PyPSA's name for it, which is AC by default.
  [[nodiscard]] std::string carrier_of_bus(const std::string& name) const;
  /// A name for an asset that no other has. PyPSA's are unique only within a list.
  std::string claim(const Component& component, const std::string& suffix = "");
  void add_asset(const std::string& name, Node asset);

  /// Gives an asset a `size` of `factor` times the component's p_nom, e_nom or s_nom, as `nominal` says. An infinite
  /// one becomes a size that costs nothing.
  Capacity add_size(Component& component, const std::string& nominal, Node& asset, const std::string& name,
                    double factor, const std::string& unit);
  /// The same without writing anything, if it is not extendable.
  static std::optional<Capacity> fixed_capacity(Component& component, const std::string& nominal);
  /// Writes a cost per MWh, with the weightings of the snapshots.
  void add_cost(Node& map, const std::string& key, const Series& cost, const std::string& name);

  /// Holds a sum at least, at most or exactly at 0, as `key` is "min", "max" or "equals".
  void constrain(const std::string& name, const Sum& sum, const std::string& key, bool is_over_horizon = false);
  /// Holds a variable at the values of an attribute such as p_set, in the steps where that is set and `holds` is 1.
  void fix(Component& component, const std::string& attribute, const Sum& variable, const std::string& name,
           const Series& holds = 1);
  /// Adds the economics, and the asset that stands for PyPSA's objective constant.
  void finish();

 private:
  void add_prices(Component& component, Node& size, double factor, const std::string& unit, double given,
                  double existing);

  std::set<std::string> names_;
  std::map<std::string, std::string> labels_;
  std::set<std::string> constraint_names_;
  std::optional<double> discount_rate_;
  double yearly_credit_ = 0;
};

void add_load(Component& load, Translation& into);
void add_generator(Component& generator, Translation& into);
void add_link(Component& link, Translation& into);
void add_storage_unit(Component& unit, Translation& into);
void add_store(Component& store, Translation& into);
void add_global_constraint(Component& constraint, Translation& into);

}  // namespace gridwright::importers::pypsa
