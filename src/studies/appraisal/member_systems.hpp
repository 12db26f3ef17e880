#pragma once

#include <memory>
#include <vector>

#include "input/system.hpp"

namespace gridwright {

/// Makes the system of each member of a community on its own, without copying the other members for each.
class MemberSystems {
 public:
  MemberSystems(const System& system, std::size_t community);

  /// The member gets this share of the community's export limit.
  [[nodiscard]] System alone(std::size_t member, double export_share) const;

 private:
  /// What has been taken out of the system, or of one of its blocks.
  struct Contents {
    Community community;
    std::vector<std::vector<std::shared_ptr<const Asset>>> assets;  ///< For each member.
    std::vector<std::vector<SizeRange>> sizes;
  };

  System empty_;
  std::vector<Contents> contents_;  ///< In the order of `change_all_blocks`.
};

}  // namespace gridwright
