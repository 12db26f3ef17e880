#include "solve/mip/staged_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "solve/dp/decomposer.hpp"
#include "solve/mip/bounds/lagrangian_bound.hpp"
#include "solve/mip/bounds/relaxation.hpp"
#include "solve/mip/bounds/size_hull.hpp"
#include "solve/mip/bounds/size_limits.hpp"
#include "solve/mip/branching/exclusion_rules.hpp"
#include "solve/mip/branching/integer_rules.hpp"
#include "solve/mip/branching/size_rule.hpp"
#include "solve/mip/cuts/cardinality_cuts.hpp"
#include "solve/mip/cuts/cut_pool.hpp"
#include "solve/mip/cuts/separator.hpp"
#include "solve/mip/heuristics/proposals.hpp"
#include "solve/mip/heuristics/rebilling.hpp"
#include "solve/mip/heuristics/rounding.hpp"
#include "solve/mip/heuristics/step_choice.hpp"
#include "solve/mip/open_decisions.hpp"
#include "solve/mip/parts.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/mip/scheduling/dynamic_scheduling.hpp"
#include "solve/mip/windows/rolling_windows.hpp"
#include "solve/mip/windows/window_bound.hpp"
#include "solve/mip/work_share.hpp"
#include "solve/stall.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright::mip {
namespace {

/// The order in which the parts of the search run.
class StagedSearch {
 public:
  explicit StagedSearch(SearchState& search) : search_(search), control_(search.control) {}

  void run() {
    search_tree(true);
    if (search_.decomposer) finish_steps();
    if (control_.options.time_limit && !(search_.decomposer && search_.suits_highs())) search_tree(false);
  }

 private:
  /// A node whose linking decisions are whole, with its LP relaxation and the optimum of that.
  struct Leaf {
    BoundChanges path;
    Program program;
    Solution relaxed;
    double missed_gain = infinity;  ///< What was still wanted of the bound after its windows last ran.
  };

  [[nodiscard]] bool is_over() const {
    return control_.should_stop() || search_.incumbent.is_unbounded() ||
           (search_.incumbent.exists() && (search_.gap() <= search_.target_gap() || control_.is_out_of_work()));
  }
  [[nodiscard]] bool is_done(const Node& node) const {
    return node.bound() == infinity || search_.can_prune(node) || control_.should_stop();
  }
  /// Stands for the whole tree between two nodes.
  [[nodiscard]] Node whole() const { return {search_.program, {}, search_.tree.bound()}; }

  /// Branching on linking integers alone can prove an optimum, so it gets longer than branching on sizes.
  [[nodiscard]] long patience() const {
    if (!search_.decomposer) return std::max(40 * work_of_a_second, 30 * root_work_);
    if (suits_hull()) return std::max(std::min(20 * work_of_a_second, 60 * root_work_), 6 * root_work_);
    return std::max(std::min(8 * work_of_a_second, 25 * root_work_), 6 * root_work_);
  }

  void search_tree(bool ends_on_stall) {
    StallWatch watch(control_.stats.work);
    while (search_.tree.has_open_nodes() && !is_over()) {
      if (ends_on_stall && watch.has_stalled(control_.stats.work, search_.gap(), patience())) return;
      prepare_for_more();
      if (scheduling_.can_improve() && improving_.allows(scheduling_.next_work() / 2)) {
        improving_.spend([&] { scheduling_.improve(whole()); });
        continue;
      }
      if (are_windows_due() && bound_in_windows()) continue;
      Node node = search_.tree.take_next();
      if (node.has_crossed_bounds()) continue;
      if (search_.can_prune(node)) {
        search_.tree.close(node);
      } else if (node.prices) {
        narrow_sizes(node);
      } else if (!suits_hull() || !bound_by_hull(node)) {
        decide(node);
      }
    }
  }

  /// Comes before each long piece of work. The first answer is not kept waiting.
  void prepare_for_more() {
    if (search_.incumbent.exists() && !control_.should_stop()) control_.begin_long_search();
  }

  std::optional<Solution> relax(Node& node) {
    prepare_for_more();
    const long work_before = control_.stats.work;
    std::optional<Solution> relaxed = relaxation_.bound(node, separator_, search_);
    if (root_work_ == 0) root_work_ = control_.stats.work - work_before;
    return relaxed;
  }

  void strengthen(Node& node) {
    if (search_.is_discrete) linearise_indicators(node.edit());
    if (search_.cardinality) add_cardinality_cuts(node.edit(), *search_.cardinality);
    cuts_.add_known(node);
  }

  /// Linking decisions come before those of single steps.
  void decide(Node& node) {
    strengthen(node);
    while (std::optional<Solution> relaxed = relax(node)) {
      if (search_.cardinality && !std::exchange(has_chosen_steps_, true)) {
        meet_cardinality(node, *relaxed);
        if (is_done(node)) return search_.tree.close(node);
        if (suits_hull()) return search_.tree.branch(node, {{}});
      }
      OpenDecisions open(search_.program, relaxed->values);
      if (!open.has_fraction()) {
        break_ties(node.program(), *relaxed, control_);
        open = {search_.program, relaxed->values};
        if (open.broken.empty() && node.is_unchanged()) {
          search_.submit(std::move(*relaxed), node);
          return search_.tree.close(node);
        }
        search_.record_broken(open.broken);
        search_.report(node);
      }
      if (open.are_linking()) return decide_linking(node, *relaxed, open);
      // Once there is an answer, all rounds of cuts come before the next is sought.
      const auto adds_cuts = [&] { return !open.has_step_fraction && cuts_.add_broken(node, open.broken); };
      if (search_.incumbent.exists() && has_many_overlaps(open) && adds_cuts()) continue;
      decide_steps(node, *relaxed, open);
      if (is_done(node) || !open.are_in_steps()) return search_.tree.close(node);
      if (!adds_cuts()) return bound_steps(node, *relaxed);
    }
  }

  /// The relaxation of a cardinality constraint is weak, so the first solution takes its place as the guide.
  void meet_cardinality(Node& root, const Solution& relaxed) {
    choose_steps(root, relaxed, search_);
    if (is_done(root) || !search_.incumbent.exists()) return;
    const Solution first = search_.incumbent.solution();
    search_.decomposer = std::make_shared<dp::Decomposer>(search_.program, first);
    scheduling_.schedule(root, first);
    while (scheduling_.can_improve() && !is_done(root) && !is_over()) scheduling_.improve(root);
  }

  /// Dynamic programming follows only one store exactly, so with several it bounds a cardinality constraint poorly.
  [[nodiscard]] bool suits_hull() const {
    return search_.cardinality && search_.decomposer && search_.decomposer->store_count() > 1;
  }

  /// Returns false if the node is still open, and narrower sizes would not raise its bound.
  bool bound_by_hull(Node& node) {
    Node tight = node;
    const SizeHull hull(tight.edit(), *search_.cardinality);
    const long work_before = control_.stats.work;
    const std::optional<Solution> relaxed = relax(tight);
    if (!relaxed) return true;
    root_work_ = std::max(root_work_, control_.stats.work - work_before);
    node.raise_bound(tight.bound());
    const double gap = search_.incumbent.solution().objective - node.bound();
    const Children children = hull.split(tight.program(), *relaxed, search_.incumbent.solution().values, 0.02 * gap);
    if (!node.changes().empty() && probing_.allows())
      probing_.spend([&] { choose_steps_like(node, relaxed->values, search_); });
    if (children.empty()) return false;
    search_.branch(node, children);
    return true;
  }

  void decide_linking(Node& node, const Solution& relaxed, const OpenDecisions& open) {
    const bool has_open_steps = open.has_step_fraction || search_.decomposer || has_many_overlaps(open);
    if (has_open_steps) {
      if (!search_.incumbent.exists() && probing_.allows()) probing_.spend([&] { schedule(node, relaxed); });
    } else if (open.has_linking_fraction) {
      run_heuristics(Heuristic::Timing::fractional, node, relaxed);
    } else if (probing_.allows()) {
      probing_.spend([&] { run_heuristics(Heuristic::Timing::broken_charge, node, relaxed); });
    }
    if (is_done(node)) return search_.tree.close(node);
    branch_or_close(open.has_linking_fraction ? integer_rules_ : charge_rules_, node, relaxed.values, search_);
  }

  /// Where few steps run both ways, the nearer direction is nearly always good enough. Until ties are broken, many
  /// overlaps mean nothing.
  [[nodiscard]] bool has_many_overlaps(const OpenDecisions& open) const {
    return !open.has_fraction() && open.broken_in_steps > search_.program.steps / 50;
  }

  void decide_steps(Node& node, const Solution& relaxed, const OpenDecisions& open) {
    const bool is_mild = !open.has_step_fraction && !has_many_overlaps(open);
    if (is_mild) fix_and_resolve(relaxed.values, node, search_);
    if (!open.are_in_steps() || is_done(node)) return;
    const double before = search_.incumbent.solution().objective;
    const bool is_scheduled = schedule(node, relaxed);
    if (is_scheduled || node.bound() == infinity) return;
    if (!unscheduled_) unscheduled_ = relaxed;
    if (!open.has_step_fraction && !is_mild && search_.incumbent.solution().objective == before)
      fix_and_resolve(relaxed.values, node, search_);
  }

  /// Returns whether dynamic programming has given a solution.
  bool schedule(Node& node, const Solution& relaxed) {
    prepare_for_more();
    if (!search_.decomposer) search_.decomposer = std::make_shared<dp::Decomposer>(search_.program, relaxed);
    if (search_.cardinality && search_.incumbent.exists()) return true;
    const bool is_scheduled = scheduling_.schedule(node, relaxed);
    if (!is_scheduled && !search_.incumbent.exists() && bound_.proves_infeasible(node, relaxed))
      node.raise_bound(infinity);
    if (node.bound() < infinity) run_heuristics(Heuristic::Timing::open_steps, node, relaxed);
    return is_scheduled;
  }

  void bound_steps(Node& node, const Solution& relaxed) {
    constexpr std::size_t most_leaves = 3;
    if (leaves_.size() < most_leaves && suits_windows()) leaves_.push_back({node.changes(), node.program(), relaxed});
    if (!search_.incumbent.exists() || bound_.decomposition() == nullptr) return search_.tree.close(node);
    prepare_for_more();
    control_.phase = "bounding";
    node.narrow(limit_store_size(*bound_.decomposition(), node, relaxation_, search_));
    bound_.try_duals(node, relaxed.duals, 1);
    if (!is_done(node)) bound_.try_duals(node, search_.incumbent.solution().duals, 0.5);
    bound_.try_cardinality_multipliers(node);
    split_sizes(node);
  }

  /// For a node that differs from its parent only in the range of a size. The multipliers that it inherits mostly
  /// do, so it gets an LP only now and then.
  void narrow_sizes(Node& node) {
    bound_.evaluate(node);
    if (node.changes().size() % 2 == 0) bound_.try_cardinality_multipliers(node);
    if (!is_done(node) && probing_.allows()) probing_.spend([&] { scheduling_.probe(node); });
    // The narrower the ranges, the better the incumbent's own duals tend to fit.
    if (!is_done(node) && node.changes().size() % 3 == 0)
      bound_.try_duals(node, search_.incumbent.solution().duals, 0.3);
    if (is_done(node) || (bound_.has_bound() && !refreshing_.allows(root_work_))) return split_sizes(node);
    refreshing_.spend([&] {
      strengthen(node);
      const std::optional<Solution> relaxed = relax(node);
      if (!relaxed) return;
      bound_.try_duals(node, relaxed->duals, 0.5);
      split_sizes(node);
    });
  }

  void split_sizes(const Node& node) {
    if (is_done(node) || bound_.decomposition() == nullptr || !node.prices) return search_.tree.close(node);
    const Children children =
        split_size(*bound_.decomposition(), node, search_.incumbent.solution().values, search_.target_gap());
    children.empty() ? search_.tree.close(node) : search_.branch(node, children);
  }

  /// Windows would price a cardinality constraint as its relaxation does, and gain nothing.
  [[nodiscard]] bool suits_windows() const { return !search_.cardinality; }

  /// The slower methods for single steps, once branching has nothing more to give.
  void finish_steps() {
    if (search_.tree.bound() == infinity || is_over()) return;
    prepare_for_more();
    while (scheduling_.can_improve() && !is_over()) scheduling_.improve(whole());
    if (!suits_windows()) return;
    if (unscheduled_ && search_.program.has_step_integers() && !is_over())
      relax_and_fix(*unscheduled_, whole(), search_);
    if (!search_.incumbent.exists() || search_.suits_highs()) return;
    if (!is_over()) fix_and_optimise(whole(), search_);
    for (bool has_leaf = true; has_leaf && !is_over();) has_leaf = bound_in_windows();
  }

  /// Returns false if the least bound is not below a leaf that has yet to get this. A leaf whose windows promised too
  /// little is tried again once a better incumbent needs much less of them.
  bool bound_in_windows() {
    const double bound = search_.tree.bound();
    const double wanted = std::min(search_.cutoff(), bound + 0.15 * (search_.incumbent.solution().objective - bound));
    const auto leaf = std::find_if(leaves_.begin(), leaves_.end(), [&](const Leaf& each) {
      return wanted - bound < 0.75 * each.missed_gain && search_.tree.is_lowest_below(each.path);
    });
    if (leaf == leaves_.end()) return false;
    const double proven = window_bound(leaf->program, leaf->relaxed, wanted, search_);
    search_.tree.raise_below(leaf->path, proven);
    leaf->missed_gain = wanted - search_.tree.bound();
    if (proven >= wanted) leaves_.erase(leaf);
    search_.report(whole());
    return true;
  }

  /// Where dynamic programming has to price a store or a unit, windows do not wait until branching has stalled.
  [[nodiscard]] bool are_windows_due() const {
    return search_.decomposer && search_.incumbent.exists() && !search_.suits_highs() &&
           (search_.decomposer->store_count() > 1 || search_.decomposer->group_count() > 1) &&
           control_.stats.work - first_work_ > 8 * work_of_a_second;
  }

  void run_heuristics(Heuristic::Timing timing, const Node& node, const Solution& relaxed) {
    for (const auto& heuristic : heuristics_) heuristic->run(timing, node, relaxed, search_);
  }

  SearchState& search_;
  Control& control_;
  LpRelaxation relaxation_;
  LagrangianBound bound_{search_};
  DynamicScheduling scheduling_{search_};
  CutPool cuts_;
  Separator separator_;
  Parts<Heuristic> heuristics_ = make_parts<Heuristic, Proposals, Rebilling, Rounding>();
  Parts<BranchingRule> integer_rules_ =
      make_parts<BranchingRule, TotalsBranching, SingleUnitBranching, FractionBranching>();
  Parts<BranchingRule> charge_rules_ = make_parts<BranchingRule, FixedChargeBranching>();
  WorkShare improving_{control_.stats, 0.25};
  WorkShare probing_{control_.stats, 0.1};
  WorkShare refreshing_{control_.stats, 0.1};
  bool has_chosen_steps_ = false;
  long root_work_ = 0;
  long first_work_ = control_.stats.work;
  std::vector<Leaf> leaves_;
  std::optional<Solution> unscheduled_;  ///< The first relaxed solution for which dynamic programming has failed.
};

}  // namespace

void staged_search(SearchState& search) { StagedSearch(search).run(); }

}  // namespace gridwright::mip
