#pragma once

#include <memory>
#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

struct BlockModel;

/// Members who each have a bus and a meter, and trade through a pool.
struct Community {
  struct Member {
    std::string name;
    std::vector<std::string> assets;  ///< With its grid, and without its link to the pool.
    bool is_shared = false;           ///< Whether it holds the assets that all members own together.

    [[nodiscard]] std::string grid() const { return name + ".grid"; }
    [[nodiscard]] std::string link() const { return name + ".pool"; }
  };
  enum class Settlement { marginal, mid_market, shared_savings };
  static constexpr const char* pool_bus = "pool";

  std::vector<Member> members;
  Place place;
  Series import_limit = infinity;  ///< Both limits apply to the members' net sum.
  Series export_limit = infinity;
  Settlement settlement = Settlement::marginal;
  bool shares_by_demand = false;  ///< Whether shared costs are split by demand, and not equally.

  /// Writes the limits on the members' net exchange. Call it after all assets.
  void build(BlockModel& model) const;
};

/// The type of a member's link to the pool. Scenarios cannot name it, so it is not among `asset_types()`.
const AssetType& pool_link_type();

/// A member's trade with the pool. It has to be built after the member's grid.
std::shared_ptr<const Asset> make_pool_link(const Community::Member& member, const Place& place, int bus, int pool,
                                            Series fee, bool exclusive);

}  // namespace gridwright
