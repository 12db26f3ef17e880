#include "studies/appraisal/member_systems.hpp"

#include <map>
#include <string>
#include <utility>

#include "input/planning/scenario_tree.hpp"

namespace gridwright {

MemberSystems::MemberSystems(const System& system, std::size_t community) : empty_(system) {
  change_all_blocks(empty_, [&](System& block) {
    Contents& taken = contents_.emplace_back(
        Contents{(community < block.communities.size() ? block : system).communities[community]});
    const std::vector<Community::Member>& members = taken.community.members;
    taken.assets.resize(members.size());
    taken.sizes.resize(members.size());
    std::map<std::string, std::size_t> by_whole;
    for (std::size_t member = 0; member < members.size(); ++member) {
      for (const std::string& name : members[member].assets) by_whole[name] = member;
    }
    std::map<std::string, std::size_t> by_name;
    for (const auto& asset : std::exchange(block.assets, {})) {
      const auto found = by_whole.find(asset->whole);
      if (found != by_whole.end()) taken.assets[by_name[asset->name] = found->second].push_back(asset);
    }
    for (const SizeRange& size : std::exchange(block.sizes, {})) {
      if (const auto found = by_name.find(size.owner); found != by_name.end())
        taken.sizes[found->second].push_back(size);
    }
    block.drop_requirements();
    block.sampling.reset();
    block.network.reset();
    block.communities.clear();
    block.info = {};
  });
  drop_emission_budget(empty_);
}

System MemberSystems::alone(std::size_t member, double export_share) const {
  System system = empty_;
  auto taken = contents_.begin();
  change_all_blocks(system, [&](System& block) {
    const Community& whole = taken->community;
    block.assets = taken->assets[member];
    block.sizes = taken->sizes[member];
    const Series export_limit =
        whole.export_limit.map([&](double limit) { return limit < infinity ? export_share * limit : limit; });
    block.communities = {{whole.name, {whole.members[member]}, whole.place, whole.import_limit, export_limit}};
    ++taken;
  });
  return system;
}

}  // namespace gridwright
