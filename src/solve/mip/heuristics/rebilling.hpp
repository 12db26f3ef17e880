#pragma once

#include "solve/mip/heuristics/heuristic.hpp"

namespace gridwright::mip {

/// Decides tiers, bands and set-up costs as the relaxation's own dispatch would be billed. That is a tiny MILP in the
/// linking columns that no step's row holds. The LP with those decisions fixed follows.
class Rebilling : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override;
};

/// `values` with the solution of that MILP written into them. They are unchanged if it has none.
std::vector<double> rebilled(const Program& program, std::vector<double> values, const Control& control);

}  // namespace gridwright::mip
