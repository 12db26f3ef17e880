#include "results/asset_revenue.hpp"

namespace gridwright {

std::vector<AssetRevenue> asset_revenues(const Outcome& outcome) {
  std::vector<AssetRevenue> all;
  for (const Accounts& asset : outcome.accounts) {
    if (!outcome.trading || !(asset.rated_power > 0.0)) continue;
    AssetRevenue own{asset.name, asset.rated_power.value_or(0)};
    for (const Trading::Revenue& market : outcome.trading->revenues) {
      const auto found = market.by_asset.find(asset.name);
      own.total += own.by_market.emplace_back(found != market.by_asset.end() ? found->second : 0);
    }
    all.push_back(std::move(own));
  }
  return all;
}

}  // namespace gridwright
