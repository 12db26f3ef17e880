#pragma once

#include <memory>
#include <optional>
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
    std::string group;                ///< The name under which it was written, which its copies share.
    Series key;                       ///< Under static keys, its share of what is offered.
    double ownership = 0;             ///< Its share of the shared assets, if the scenario gives these.
    std::string host;                 ///< The bus of the network on which it sits. Empty if there is none.
    Place host_place;

    [[nodiscard]] std::string grid() const { return name + ".grid"; }
    [[nodiscard]] std::string link() const { return name + ".pool"; }
  };
  enum class Settlement { marginal, mid_market, shared_savings };
  enum class Sharing { optimal, dynamic_keys, static_keys };
  enum class Ownership { equal, demand, given };

  std::string name;  ///< Empty unless it is one of `communities`. The names of its members and its pool begin with it.
  std::vector<Member> members;
  Place place;
  Series import_limit = infinity;  ///< Both limits apply to the members' net sum.
  Series export_limit = infinity;
  Settlement settlement = Settlement::marginal;
  Sharing sharing = Sharing::optimal;
  Ownership ownership = Ownership::equal;
  /// Whether a kWh from the pool saves every member the same. Sharing in proportion then costs nothing.
  bool has_equal_linear_tariffs = false;

  /// The bus of the network at which the members' exchange with the grid enters. Absent unless they sit on buses.
  std::optional<int> connection;

  /// Where it is written in the scenario.
  [[nodiscard]] std::string path() const { return name.empty() ? "community" : "communities." + name; }
  /// The full name of one of its members or buses.
  [[nodiscard]] std::string qualify(const std::string& own) const { return name.empty() ? own : name + "." + own; }
  [[nodiscard]] std::string pool_bus() const { return qualify("pool"); }

  /// Writes the limits on the members' net exchange, and the sharing keys. Call it after all assets.
  void build(BlockModel& model) const;
};

/// The type of a member's link to the pool. Scenarios cannot name it, so it is not among `asset_types()`.
const AssetType& pool_link_type();

/// The terms of a member's trade with the pool.
struct PoolTerms {
  int bus = 0;
  int pool = 0;
  Series fee;
  bool exclusive = true;
  std::optional<int> host;  ///< The bus of the network on which the member sits.
  int group = 0;            ///< The number of its community, from 0.
};

/// That trade as an asset. It has to be built after the member's grid.
std::shared_ptr<const Asset> make_pool_link(const Community& community, const Community::Member& member,
                                            PoolTerms terms);

}  // namespace gridwright
