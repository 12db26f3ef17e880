#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/outcome.hpp"

namespace gridwright {

/// What a plant or a storage has earned in the auctions and with reserve, over the horizon.
struct AssetRevenue {
  std::string asset;
  double rated_power = 0;
  std::vector<double> by_market;  ///< In the order of Trading::revenues.
  double total = 0;

  /// An amount of the horizon, for a year and for each MW.
  [[nodiscard]] double per_megawatt(double amount, double year_share) const {
    return amount / year_share / (rated_power / 1000);
  }
};

/// Those of the assets that have a rated power. Empty if nothing was traded.
std::vector<AssetRevenue> asset_revenues(const Outcome& outcome);

}  // namespace gridwright
