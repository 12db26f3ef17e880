#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/io/input_files.hpp"
#include "input/sections/market.hpp"
#include "input/sections/report_settings.hpp"
#include "input/sections/time_settings.hpp"
#include "input/yaml/document.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

class SeriesCache;
struct ScenarioTree;

/// What a system was read from, so that a study can read it again with other values.
struct Origin {
  std::string path;
  Node tree;                         ///< With its bases and overrides applied.
  std::vector<std::string> factors;  ///< Overrides that multiply what a tariff file gives, and so have to wait for it.
  std::vector<Diagnostic> warnings;
  std::shared_ptr<SeriesCache> cache;  ///< Set while a study runs.
  std::optional<TimeAxis> axis;        ///< Set if another reading of the scenario has settled it.
  /// Set for an auction's view of a scenario. It is 1 in the steps that its series have to cover.
  std::optional<Series> auction_steps;
  std::optional<std::pair<Stage, Stage>> years;  ///< In a pathway, those of the stage and those of all stages.
};

/// What is known about a scenario besides the energy system that it describes. No equation depends on it.
struct ScenarioInfo {
  std::string name;
  std::string description;
  ReportSettings report;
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

  /// Null without `pathway` and `uncertainty`. With them, the equations are those of its blocks. This system is then
  /// the block that is shown, with the assets of all blocks, and with the sizes and the design of the whole.
  std::shared_ptr<const ScenarioTree> tree;

  ScenarioInfo info;
};

/// All throw InputError with all faults.
System load_system(const std::string& path, const std::vector<std::string>& overrides = {});
/// `path` names the text in messages, and files are found beside it.
System parse_system(const std::string& text, const std::string& path, const std::vector<std::string>& overrides = {});
System read_system(Origin origin, const std::vector<std::string>& overrides);

/// Sees the record of the market and of each core asset before it is used, and may change it.
using Review = std::function<void(Record&)>;
/// Reads an origin that has neither stages nor scenarios. `review` may be empty.
System read_single_system(Origin origin, Diagnostics& diagnostics, const Review& review);

}  // namespace gridwright
