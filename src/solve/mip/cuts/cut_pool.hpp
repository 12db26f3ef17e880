#pragma once

#include <set>
#include <utility>
#include <vector>

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// The exclusions that get cuts at every node of a long program. Once one step needs them, all steps of the same two
/// families get them: the staged solver pays for the union of the steps' rows anyway, and this saves rounds.
class CutPool {
 public:
  /// Adds the cuts that earlier nodes have needed.
  void add_known(Node& node) const;
  /// Returns whether the node has gained cuts.
  bool add_broken(Node& node, const std::vector<int>& broken);

 private:
  std::set<std::pair<int, int>> families_;
};

}  // namespace gridwright::mip
