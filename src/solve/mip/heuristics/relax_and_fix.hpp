#pragma once

#include "solve/mip/heuristics/heuristic.hpp"

namespace gridwright::mip {

/// Finds a schedule for a long program with integers in its steps. Short MILPs roll along the horizon, with the linking
/// columns fixed and with duals as the prices of what lies beyond each window. The LP with that schedule fixed then
/// chooses the linking columns again, and both are repeated once.
class RelaxAndFix : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override;
};

}  // namespace gridwright::mip
