#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/series.hpp"
#include "model/blocks/reserve_product.hpp"

namespace gridwright {

class Dispatch;

/// The values that one block hands to the next, such as states of charge, by owner and name and in bare units.
using State = std::map<std::pair<std::string, std::string>, double>;

/// What holds for the state of charge at the ends of each period, from the strictest to the loosest.
enum class StorageEnds {
  as_written,
  not_cyclic,  ///< A storage without an initial level starts at its lowest level, and may end at any.
  free,        ///< The same, and no final level holds either.
};

/// Choices that a study takes away from the assets.
struct OperatingPolicy {
  /// With the defaults, a demand keeps its first profile, and an overhaul begins at its earliest start.
  enum class Choices { free, defaults, defaults_with_warning };

  Choices choices = Choices::free;
  /// For each demand, the number (from 1) of the profile that it has to take. A negative number forbids that profile.
  std::map<std::string, int> profiles;
  bool stores_only_surplus = false;  ///< A solar field feeds its power block before its storage.
};

/// Prices per kWh that steer a plan and are on no bill. They are set above all real prices.
struct PenaltyPrices {
  double steering = 1;   ///< For what is to be avoided, but must not make the block infeasible.
  double deviation = 1;  ///< For leaving a plan that is being tracked.
};

/// Whether a demand may move within its `band`.
enum class BandUse { ignored, closed, open };

/// The boundary conditions of a block: what is known before it, what has to hold after it, and what is imposed from
/// outside. The defaults mean perfect foresight on the scenario as it is written. A study sets these to describe a
/// rolling window or an auction, so that no asset needs to know which study is running. What the pointers refer to has
/// to outlive the block.
struct Boundary {
  // Before the block.
  State initial_state;
  /// Whether availability may have fallen since the initial state was planned. Such a forced outage overrides ramp
  /// limits, minimum up times and starts that were ordered.
  bool allows_forced_outages = false;
  int profile_step = 0;  ///< A block that begins at this step of the horizon pays for the demands' profiles.

  // After the block.
  StorageEnds storage_ends = StorageEnds::as_written;
  /// Whether the block's end counts as the end of a period, even if the horizon goes on. Final levels then hold there.
  /// The chosen profiles and cyclic levels are handed on, since later blocks may plan the rest of the period again.
  bool closes_period = false;
  std::optional<int> committed_steps;  ///< How many steps are carried out before the next plan. By default all are.
  int lookahead_steps = 0;             ///< How far the plan that the block belongs to reaches beyond it.
  bool is_open_ended = false;          ///< Whether the horizon moves on with time, so that no block is the last.

  // During the block.
  OperatingPolicy policy;
  PenaltyPrices penalties;
  bool uses_forecasts = false;
  const Dispatch* tracked_plan = nullptr;  ///< If set, assets with a memory pay for deviating from this dispatch.
  bool tracks_all_plants = false;          ///< Whether plants without a memory do so too.
  /// A solution whose bill was above its objective. The assets that allowed this now rule it out.
  const Dispatch* underestimated = nullptr;
  /// If set, running hours are not counted, and each plant's overhauls by running hours begin at these steps.
  const std::map<std::string, std::vector<int>>* planned_overhauls = nullptr;
  /// Whether final levels, daily energies and the balances of `market_carrier` may be missed, at a penalty.
  bool has_soft_constraints = false;
  BandUse demand_band = BandUse::ignored;
  std::span<const ReserveProduct> reserves;
  std::optional<std::string> market_carrier;
  /// If set, each bus of `market_carrier` trades without limit at this price, so that each asset plans for itself.
  std::optional<Series> exchange_price;
};

}  // namespace gridwright
