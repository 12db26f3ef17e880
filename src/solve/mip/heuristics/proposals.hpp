#pragma once

#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/heuristics/heuristic.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {

/// Tries the decisions that the caller proposes for the relaxation's sizes, unless the incumbent is cheaper already.
class Proposals : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override {
    if (timing != Timing::open_steps || !search.control.propose) return;
    const std::vector<double> values =
        search.control.propose(with_whole_linking_columns(search.program, relaxed.values, true));
    if (!values.empty() && search.program.objective(values) < search.incumbent.solution().objective)
      try_decisions(values, node, search);
  }
};

}  // namespace gridwright::mip
