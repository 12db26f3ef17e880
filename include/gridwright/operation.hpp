#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gridwright/studies.hpp"

/// Operation without full foresight. Durations are in hours, and have to be whole numbers of steps. All of these throw
/// InputError for a plan that does not suit the scenario.
namespace gridwright {

/// A rule, or a rolling window.
struct Strategy {
  std::string rule;  ///< As for `--rule`: "self-consumption", "peak-shaving=80 kW".
  std::optional<double> window;
  /// One step by default, or a day if the window is longer than a week and the scenario has no forecasts.
  std::optional<double> commit;
};

struct SearchPlan {
  Strategy strategy;
  int designs = 0;  ///< The most designs to evaluate. 0 means 1000 under a rule, and 60 or 100 in windows.
  std::uint64_t seed = 1;
};

struct ForesightPlan {
  std::vector<std::string> rules;  ///< By default all that suit the scenario.
  std::vector<double> windows;     ///< By default one step, and 6, 12, 24 and 48 hours.
  std::optional<double> commit;    ///< By default as in `Strategy`. A shorter window commits all of its steps.
};

struct LivePlan {
  std::string state;             ///< A file of measurements; empty for the start of the horizon.
  std::optional<double> window;  ///< By default to the end of the horizon.
  std::optional<double> commit;  ///< The hours after which `Result::state` holds. One step by default.
};

struct TradePlan {
  bool compare = false;  ///< Also trades with fewer freedoms, and finds the break-even price of each profile.
};

/// The auctions of the scenario's market, in order.
GRIDWRIGHT_API Result trade(const Scenario& scenario, const TradePlan& plan = {}, const Options& options = {});
/// Operates a system of fixed sizes over the horizon.
GRIDWRIGHT_API Result simulate(const Scenario& scenario, const Strategy& strategy, const Options& options = {});
/// The cheapest sizes that were found to meet the scenario's limits under a strategy.
GRIDWRIGHT_API Result search(const Scenario& scenario, const SearchPlan& plan, const Options& options = {});
/// Rules, windows and full foresight side by side.
GRIDWRIGHT_API Study foresight(const Scenario& scenario, const ForesightPlan& plan = {},
                               const StudyOptions& options = {});
/// Plans the next hours from a measured state.
GRIDWRIGHT_API Result plan(const Scenario& scenario, const LivePlan& live = {}, const Options& options = {});

}  // namespace gridwright
