#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "components/asset.hpp"
#include "core/io/input_files.hpp"
#include "couplings/community.hpp"
#include "couplings/constraint.hpp"
#include "couplings/firm_capacity.hpp"
#include "input/sections/market.hpp"
#include "input/sections/time_settings.hpp"
#include "input/yaml/document.hpp"
#include "model/dispatch.hpp"
#include "model/model.hpp"

namespace gridwright {

class SeriesCache;

struct Limit {
  enum class Type {
    min_renewable_share,
    min_renewable_share_of_use,
    max_emissions,
    min_autonomy,
    net_zero,
    min_self_sufficient_hours
  };

  Type type;
  std::string name;
  double value = 0;     ///< For `net_zero`, the net imports allowed in a year.
  std::string carrier;  ///< Empty for all.
  Place place;
  bool is_imposed = true;  ///< If false, its figure is only reported.

  [[nodiscard]] bool counts_hours() const { return type == Type::min_self_sufficient_hours; }
  [[nodiscard]] bool is_share() const { return type != Type::max_emissions && type != Type::net_zero; }
  /// A target of 0% asks for nothing, though losses could take the share's formula below it.
  void set_target(double target) {
    value = target;
    is_imposed = target > 0 || !is_share();
  }
};

/// What a system was read from, so that a study can read it again with other values.
struct Origin {
  std::string path;
  Node tree;                         ///< With its bases and overrides applied.
  std::vector<std::string> factors;  ///< Overrides that multiply what a tariff file gives, and so have to wait for it.
  std::vector<Diagnostic> warnings;
  std::shared_ptr<SeriesCache> cache;  ///< Set while a study runs.
  /// Set for an auction's view of a scenario: the axis, and 1 in the steps that its series have to cover.
  std::optional<std::pair<TimeAxis, Series>> stage;
};

/// What is known about a scenario besides the energy system that it describes. No equation depends on it.
struct ScenarioInfo {
  std::string name;
  std::string description;
  std::shared_ptr<const Weather> weather;
  InputCharts charts;
  std::vector<std::string> synthetic;  ///< The fields whose data are made up.
  std::vector<std::string> prices;     ///< The fields that hold money.
  std::vector<Diagnostic> warnings;
  std::shared_ptr<const Origin> origin;
  InputFiles inputs;              ///< Set by Scenario, for the files that it has read.
  std::uint64_t fingerprint = 0;  ///< Changes with the scenario's values and its files.
};

/// A scenario after reading: typed, checked and in bare units.
struct System {
  TimeAxis axis;
  Economics economics;
  std::vector<Bus> buses;
  std::vector<std::shared_ptr<const Asset>> assets;
  std::vector<Limit> limits;
  std::optional<FirmCapacity> firm_capacity;
  std::vector<Constraint> constraints;
  Outages outages;
  bool has_forecasts = false;
  std::optional<Community> community;
  std::optional<Sampling> sampling;
  std::optional<Market> market;
  Ends ends = Ends::as_written;
  Policy policy;
  std::vector<SizeRange> sizes;
  Design design;  ///< Sizes that are settled from outside the scenario.

  bool has_reference = true;
  std::shared_ptr<const System> reference;  ///< Null if it is this system with nothing added.

  ScenarioInfo info;

  /// Its assets and buses, without constraints and limits. `earlier` is as in Brief.
  [[nodiscard]] Model model(Window window, const Dispatch* earlier = nullptr) const;
};

/// All throw InputError with all faults.
System load_system(const std::string& path, const std::vector<std::string>& overrides = {});
/// `path` names the text in messages, and files are found beside it.
System parse_system(const std::string& text, const std::string& path, const std::vector<std::string>& overrides = {});
System read_system(Origin origin, const std::vector<std::string>& overrides);

}  // namespace gridwright
