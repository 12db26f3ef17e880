#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/io/input_files.hpp"
#include "input/sections/market.hpp"
#include "input/sections/time_settings.hpp"
#include "input/yaml/document.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

class SeriesCache;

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

/// A scenario after reading: its energy system, and the settings that only some studies use.
struct System : EnergySystem {
  Outages outages;
  bool has_forecasts = false;
  std::optional<Sampling> sampling;
  std::optional<Market> market;

  bool has_reference = true;
  std::shared_ptr<const System> reference;  ///< Null if the reference is this system with nothing added.

  ScenarioInfo info;
};

/// All throw InputError with all faults.
System load_system(const std::string& path, const std::vector<std::string>& overrides = {});
/// `path` names the text in messages, and files are found beside it.
System parse_system(const std::string& text, const std::string& path, const std::vector<std::string>& overrides = {});
System read_system(Origin origin, const std::vector<std::string>& overrides);

}  // namespace gridwright
