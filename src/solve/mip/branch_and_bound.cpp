#include "solve/mip/branch_and_bound.hpp"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/big_m.hpp"
#include "solve/mip/bounds/relaxation.hpp"
#include "solve/mip/branching/exclusion_rules.hpp"
#include "solve/mip/branching/integer_rules.hpp"
#include "solve/mip/cuts/separator.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/heuristics/relax_and_fix.hpp"
#include "solve/mip/heuristics/rounding.hpp"
#include "solve/mip/ray_handler.hpp"
#include "solve/mip/search_state.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright::mip {
namespace {

template <class Interface>
using Parts = std::vector<std::unique_ptr<Interface>>;

template <class Interface, class... Types>
Parts<Interface> make_parts() {
  Parts<Interface> parts;
  (parts.push_back(std::make_unique<Types>()), ...);
  return parts;
}

/// The order in which the parts of the search run at each node.
class BranchAndBound {
 public:
  BranchAndBound(const Program& program, Control& control) : search_(program, control) {}

  Solution run() {
    while (search_.tree.has_open_nodes() && !search_.control.should_stop() && !search_.incumbent.is_unbounded()) {
      Node node = search_.tree.take_next();
      if (node.has_crossed_bounds()) continue;
      if (search_.can_prune(node)) {
        search_.tree.close(node);
      } else {
        process(node);
      }
    }
    return search_.incumbent.release(search_.target_gap(), search_.tree.bound());
  }

 private:
  void process(Node& node) {
    if (search_.is_discrete) linearise_indicators(node.edit());
    if (!search_.incumbent.exists() && is_long_milp(node) && node.program().has_step_integers() && !prepare_milp(node))
      return;
    while (true) {
      // With linking integers alone, branching over staged solves is faster than HiGHS's own search.
      const bool branches_on_integers = is_long_milp(node) && !node.program().has_step_integers();
      Solution relaxed = branches_on_integers ? relax(LpRelaxation(), node) : relax(MilpRelaxation(), node);
      if (relaxed.status == Status::infeasible) return;
      if (relaxed.status == Status::unbounded) {
        if (RayHandler(search_, separator_).cut_off(node, std::move(relaxed.values))) continue;
        return;
      }
      if (!relaxed.is_usable() || search_.can_prune(node)) return search_.tree.close(node);
      if (branches_on_integers && costliest_fraction(node.program(), relaxed.values))
        return enforce_integrality(node, relaxed);
      if (!enforce_exclusions(node, std::move(relaxed))) return;
    }
  }

  [[nodiscard]] bool is_long_milp(const Node& node) const {
    return node.program().has_integers() && prefers_staged(node.program(), search_.control.options);
  }

  /// HiGHS can take minutes to find its first solution for a year, so a bound and an incumbent come first.
  /// Returns whether the node still has to go to HiGHS.
  bool prepare_milp(Node& node) {
    const Solution relaxed = relax(LpRelaxation(), node);
    if (relaxed.status == Status::infeasible) return false;
    if (relaxed.is_usable()) run_heuristics(Heuristic::Timing::before_milp, node, relaxed);
    // On a year, HiGHS would search for hours. It gets that time only if a time limit says how much.
    constexpr int most_steps_without_limit = 2000;
    Control& control = search_.control;
    control.stats.ended_early =
        search_.incumbent.exists() && search_.program.steps > most_steps_without_limit && !control.options.time_limit;
    if (!search_.can_prune(node) && !control.stats.ended_early) return true;
    search_.tree.close(node);
    return false;
  }

  void enforce_integrality(const Node& node, const Solution& relaxed) {
    run_heuristics(Heuristic::Timing::fractional, node, relaxed);
    if (search_.can_prune(node)) return search_.tree.close(node);
    branch_or_close(integer_rules_, node, relaxed);
  }

  /// Returns whether the node has gained rows and has to be solved again.
  bool enforce_exclusions(Node& node, Solution relaxed) {
    break_ties(node.program(), relaxed, search_.control);
    const std::vector<int> broken = broken_exclusions(node.program(), relaxed.values);
    if (broken.empty() && node.is_unchanged()) {
      search_.submit(std::move(relaxed), node);
      search_.tree.close(node);
      return false;
    }
    search_.record_broken(broken);
    run_heuristics(Heuristic::Timing::integral, node, relaxed);
    if (search_.can_prune(node) || search_.control.should_stop()) {
      search_.tree.close(node);
      return false;
    }
    if (separator_.separate(node, broken, search_.control)) return true;
    branch_or_close(exclusion_rules_, node, relaxed);
    return false;
  }

  Solution relax(const Relaxation& relaxation, Node& node) {
    Solution relaxed = relaxation.solve(node, search_);
    node.raise_bound(relaxed.bound);
    return relaxed;
  }

  void run_heuristics(Heuristic::Timing timing, const Node& node, const Solution& relaxed) {
    for (const auto& heuristic : heuristics_) heuristic->run(timing, node, relaxed, search_);
  }

  void branch_or_close(const Parts<BranchingRule>& rules, const Node& node, const Solution& relaxed) {
    for (const auto& rule : rules) {
      if (const Children children = rule->split(node, relaxed.values); !children.empty())
        return search_.branch(node, children);
    }
    search_.tree.close(node);
  }

  SearchState search_;
  Separator separator_;
  // Each list is in the order in which its parts are tried.
  Parts<Heuristic> heuristics_ = make_parts<Heuristic, RelaxAndFix, Rounding, FixAndResolve>();
  Parts<BranchingRule> integer_rules_ =
      make_parts<BranchingRule, TotalsBranching, SingleUnitBranching, FractionBranching>();
  Parts<BranchingRule> exclusion_rules_ =
      make_parts<BranchingRule, FixedChargeBranching, RangeBranching, ExclusionBranching>();
};

}  // namespace

Solution branch_and_bound(const Program& program, Control& control) { return BranchAndBound(program, control).run(); }

}  // namespace gridwright::mip
