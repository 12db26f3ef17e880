#pragma once

#include <span>

#include "solve/mip/heuristics/heuristic.hpp"

namespace gridwright::mip {

/// Fixes the discrete decisions of `guide`, solves the LP that remains, and submits its solution. The decisions are the
/// rounded integers, and the direction of each exclusion that a relaxation has broken or that this LP breaks.
///
/// The solution's duals are marginal prices. If the guide is feasible, the solution costs no more than it. A stop or a
/// time limit does not interrupt the LP, because its solution may be the one that is kept.
void fix_and_resolve(std::span<const double> guide, const Node& node, SearchState& search);

/// Applies `fix_and_resolve` to each integral solution of a relaxation.
class FixAndResolve : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override;
};

}  // namespace gridwright::mip
