#pragma once

#include <vector>

#include "solve/control.hpp"
#include "solve/mip/node.hpp"

namespace gridwright::mip {

/// Adds rows to a node that cut off a relaxed solution which breaks exclusions. One separator serves a whole search,
/// because the rounds of cuts are limited over all nodes.
class Separator {
 public:
  /// Adds cuts for the `broken` exclusions. Once cuts alone have had their rounds, or the program is a MILP anyway, it
  /// adds big-M rows too. Returns whether the node is worth solving again; if not, it has to be branched on.
  bool separate(Node& node, const std::vector<int>& broken, Control& control);

 private:
  int cut_rounds_ = 0;
};

}  // namespace gridwright::mip
