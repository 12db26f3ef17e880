#include "solve/mip/milp_search.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "solve/exclusions.hpp"
#include "solve/mip/bounds/relaxation.hpp"
#include "solve/mip/branching/exclusion_rules.hpp"
#include "solve/mip/cuts/separator.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/parts.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/stall.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright::mip {
namespace {

class MilpSearch {
 public:
  explicit MilpSearch(SearchState& search) : search_(search), control_(search.control) {}

  void run() {
    while (search_.tree.has_open_nodes() && !search_.incumbent.is_unbounded() && !should_end(search_.gap())) {
      Node node = search_.tree.take_next();
      if (node.has_crossed_bounds()) continue;
      search_.can_prune(node) ? search_.tree.close(node) : process(node);
    }
  }

 private:
  bool should_end(double gap) {
    const bool has_stalled =
        watch_.has_stalled(control_.stats.work, gap, milp_patience) && !control_.options.time_limit;
    return control_.should_stop() || has_stalled || (search_.incumbent.exists() && control_.is_out_of_work());
  }

  void process(Node& node) {
    if (search_.is_discrete) linearise_indicators(node.edit());
    while (std::optional<Solution> relaxed = MilpRelaxation().bound(node, separator_, search_)) {
      if (!enforce_exclusions(node, std::move(*relaxed))) return;
    }
  }

  /// Returns whether the node has gained rows and has to be solved again.
  bool enforce_exclusions(Node& node, Solution relaxed) {
    break_ties(node.program(), relaxed, control_);
    const std::vector<int> broken = broken_exclusions(node.program(), relaxed.values);
    if (broken.empty() && node.is_unchanged()) {
      search_.submit(std::move(relaxed), node);
      search_.tree.close(node);
      return false;
    }
    search_.record_broken(broken);
    fix_and_resolve(relaxed.values, node, search_);
    // A MILP that HiGHS has given up on would only become harder with more binaries.
    const bool has_given_up =
        search_.incumbent.exists() && relaxed.status != Status::optimal && node.program().has_integers();
    if (search_.can_prune(node) || control_.should_stop() || has_given_up) {
      search_.tree.close(node);
      return false;
    }
    if (separator_.separate(node, broken, control_)) return true;
    branch_or_close(rules_, node, relaxed.values, search_);
    return false;
  }

  SearchState& search_;
  Control& control_;
  Separator separator_;
  StallWatch watch_{control_.stats.work};
  Parts<BranchingRule> rules_ = make_parts<BranchingRule, FixedChargeBranching, RangeBranching, ExclusionBranching>();
};

}  // namespace

void milp_search(SearchState& search) { MilpSearch(search).run(); }

}  // namespace gridwright::mip
