#pragma once

#include <utility>

#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/heuristics/heuristic.hpp"
#include "solve/mip/heuristics/rebilling.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {

/// Tries the decisions that the caller proposes for the relaxation's sizes, unless the incumbent is cheaper already.
/// It is asked once, or until there is an incumbent.
class Proposals : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override {
    if (timing != Timing::open_steps || !search.control.propose) return;
    if (search.incumbent.exists() && (has_asked_ || search.control.should_stop())) return;
    has_asked_ = true;
    Proposal proposal = search.control.propose(with_whole_linking_columns(search.program, relaxed.values, true));
    if (proposal.cost < search.incumbent.solution().objective)
      try_decisions(rebilled(search.program, std::move(proposal.values), search.control), node, search);
  }

 private:
  bool has_asked_ = false;
};

}  // namespace gridwright::mip
