#include "solve/solve.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>

#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/big_m.hpp"
#include "solve/mip/bound_propagation.hpp"
#include "solve/mip/cuts.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/heuristics/relax_and_fix.hpp"
#include "solve/ties/ties.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

struct Restriction {
  int column;
  double lower;
  double upper;
};
using Restrictions = std::vector<Restriction>;

/// A part of the search while it is worked on. Its program gains rows as exclusions are enforced.
class Node {
 public:
  Node(const Program& original, Restrictions taken, double known_bound)
      : restrictions(std::move(taken)), bound(known_bound), cut(original.exclusions.size()), original_(original) {
    for (const auto& [index, lower, upper] : restrictions) {
      Column& column = edit().columns[index];
      column.lower = std::max(column.lower, lower);
      column.upper = std::min(column.upper, upper);
    }
    // What a total leaves no room for drops out of the program.
    for (const int row : restrictions.empty() ? std::vector<int>() : total_rows(original)) {
      const std::span<const Entry> entries = original.entries(row);
      std::vector<Column>& columns = edit().columns;
      double room = columns[entries.back().column].upper;
      for (const Entry& part : entries.first(entries.size() - 1)) room -= columns[part.column].lower;
      for (const Entry& part : entries.first(entries.size() - 1)) {
        if (room == 0) columns[part.column].upper = columns[part.column].lower;
      }
    }
  }

  Restrictions restrictions;
  double bound;
  std::vector<bool> cut;  ///< The exclusions that have their cuts.

  [[nodiscard]] const Program& program() const { return changed_ ? *changed_ : original_; }
  [[nodiscard]] bool is_original() const { return !changed_; }
  Program& edit() { return changed_ ? *changed_ : changed_.emplace(original_); }

 private:
  const Program& original_;
  std::optional<Program> changed_;
};

/// Branch and bound over what HiGHS cannot express or is slow at: exclusions without a derived bound, and whole-unit
/// sizes over a long horizon. Most programs need only its first node.
class Search {
 public:
  Search(const Program& program, Control& control)
      : program_(program), control_(control), decided_(program.exclusions.size()) {}

  Solution run() {
    open_.emplace(-infinity, Restrictions());
    while (!open_.empty() && !control_.should_stop() && best_.status != Status::unbounded) {
      // The lowest bound first, and of equals the newest.
      auto entry = open_.extract(std::prev(open_.upper_bound(open_.begin()->first)));
      Node node(program_, std::move(entry.mapped()), entry.key());
      if (!is_closed(node.bound) && has_room(node)) {
        work_on(node);
      } else if (has_room(node)) {
        close(node);
      }
    }
    if (best_.status == Status::unbounded) return std::move(best_);
    const double bound = std::min(closed_bound_, open_bound());
    if (!best_.is_usable()) return {bound == infinity ? Status::infeasible : Status::stopped};
    best_.bound = std::min(bound, best_.objective);
    best_.status = is_closed(bound) ? Status::optimal : Status::feasible;
    return std::move(best_);
  }

 private:
  [[nodiscard]] double open_bound() const { return open_.empty() ? infinity : open_.begin()->first; }

  [[nodiscard]] bool is_closed(double bound) const {
    const double gap = has_decisions_ ? std::max(control_.options.gap, linear_gap) : linear_gap;
    return best_.is_usable() && relative_gap(best_.objective, bound) <= gap;
  }

  static bool has_room(const Node& node) {
    return std::all_of(node.restrictions.begin(), node.restrictions.end(), [&](const Restriction& restriction) {
      return node.program().columns[restriction.column].lower <= node.program().columns[restriction.column].upper;
    });
  }

  void close(const Node& node) { closed_bound_ = std::min(closed_bound_, node.bound); }

  /// The first child is worked on first.
  void branch(const Node& node, const std::vector<Restrictions>& children) {
    for (auto child = std::rbegin(children); child != std::rend(children); ++child) {
      Restrictions all = node.restrictions;
      all.insert(all.end(), child->begin(), child->end());
      open_.emplace(node.bound, std::move(all));
      ++control_.stats.nodes;
    }
    control_.phase = "branching";
  }

  void branch_on(const Node& node, const Exclusion& pair) {
    if (is_indicator(program_, pair)) {
      branch(node, {{{pair.second, 0, 0}}, {{pair.second, 1, 1}, {pair.first, 0, 0}}});
    } else {
      branch(node, {{{pair.second, 0, 0}}, {{pair.first, 0, 0}}});
    }
  }

  void work_on(Node& node) {
    if (has_decisions_) linearise_indicators(node.edit());
    if (!best_.is_usable() && node.program().has_integers() && prefers_staged(program_, control_.options) &&
        !branches_on_integers(node.program())) {
      if (!round_relaxation(node)) return;
      // On a year, HiGHS would search for hours. It gets that time only if a limit says how much.
      constexpr int hopeless_steps = 2000;
      const bool is_hopeless = best_.is_usable() && program_.steps > hopeless_steps && !control_.options.time_limit;
      control_.stats.ended_early = is_hopeless;
      if (is_closed(node.bound) || is_hopeless) return close(node);
    }
    while (true) {
      const bool relaxed = branches_on_integers(node.program());
      Solution solution = relaxed ? solve_relaxation(continuous(node.program()), control_)
                                  : solve_relaxation(node.program(), control_, start_for(node));
      if (solution.status == Status::infeasible) return;
      if (solution.status == Status::unbounded) {
        if (limit_ray(node, std::move(solution.values))) continue;
        return;
      }
      node.bound = std::max(node.bound, solution.bound);
      if (!solution.is_usable() || is_closed(node.bound)) return close(node);
      if (relaxed && branch_on_fraction(node, solution)) return;
      break_ties(node.program(), solution, control_);
      const std::vector<int> broken = broken_exclusions(node.program(), solution.values);
      if (broken.empty() && node.is_original()) {
        offer(std::move(solution), node);
        return close(node);
      }
      has_decisions_ = true;
      for (const int index : broken) decided_[index] = true;
      try_decisions(solution.values, node);
      if (is_closed(node.bound) || control_.should_stop()) return close(node);
      if (!enforce(node, broken)) return divide(node, broken, solution);
    }
  }

  /// Over a long horizon, staged solves with a few sizes branched on beat HiGHS's own search.
  [[nodiscard]] bool branches_on_integers(const Program& program) const {
    return program.has_integers() && prefers_staged(program, control_.options) && !has_step_integers(program);
  }

  static bool has_step_integers(const Program& program) {
    return std::any_of(program.columns.begin(), program.columns.end(), [](const Column& column) {
      return column.integer && !column.is_fixed() && !column.tag.is_linking();
    });
  }

  static bool has_open_sizes(const Program& program) {
    return std::any_of(program.columns.begin(), program.columns.end(),
                       [](const Column& column) { return column.tag.is_linking() && !column.is_fixed(); });
  }

  /// The best answer so far, with the binaries that the node has added.
  [[nodiscard]] std::vector<double> start_for(const Node& node) const {
    if (!best_.is_usable() || !node.restrictions.empty()) return {};
    const Program& program = node.program();
    std::vector<double> start = best_.values;
    start.resize(program.columns.size());
    for (int row = program_.row_count(); row < program.row_count(); ++row) {
      const Entry& last = program.entries(row).back();
      if (last.column >= program_.column_count() && last.value < 0 && program.activity(row, start) > 0)
        start[last.column] = 1;
    }
    return start;
  }

  static std::vector<double> totals_of(const std::map<int, double>& columns, std::span<const double> values) {
    std::vector<double> totals;
    totals.reserve(columns.size());
    for (const auto& entry : columns) totals.push_back(std::round(values[entry.first]));
    return totals;
  }

  /// Splits a node whose totals are whole into the one with just these totals, and those that differ.
  bool settle_totals(const Node& node, std::span<const double> values) {
    std::vector<Restrictions> children(1);
    for (const int row : total_rows(program_)) {
      const int total = program_.entries(row).back().column;
      const double count = std::round(values[total]);
      if (node.program().columns[total].is_fixed()) continue;
      for (const Restriction& side :
           {Restriction{total, -infinity, count - 1}, Restriction{total, count + 1, infinity}}) {
        children.push_back(children.front());
        children.back().push_back(side);
      }
      children.front().push_back({total, count, count});
    }
    if (children.size() > 1) branch(node, children);
    return children.size() > 1;
  }

  /// Tries each host for the one unit of a total. Those programs are small, while ruling one host out gains nothing.
  bool place_single_unit(const Node& node, int part, std::span<const double> values) {
    for (const int row : total_rows(program_)) {
      std::vector<Entry> hosts(program_.entries(row).begin(), program_.entries(row).end() - 1);
      if (node.program().columns[program_.entries(row).back().column].upper != 1 ||
          std::none_of(hosts.begin(), hosts.end(), [&](const Entry& host) { return host.column == part; }))
        continue;
      std::stable_sort(hosts.begin(), hosts.end(),
                       [&](const Entry& one, const Entry& other) { return values[one.column] > values[other.column]; });
      std::vector<Restrictions> children;
      children.reserve(hosts.size());
      for (const Entry& host : hosts) children.push_back({{host.column, 1, 1}});
      branch(node, children);
      return true;
    }
    return false;
  }

  bool branch_on_fraction(const Node& node, Solution& solution) {
    const Program& program = node.program();
    // A total stands for the costs of its parts.
    std::map<int, double> costs;
    for (const int row : total_rows(program))
      costs[program.entries(row).back().column] = program.columns[program.entries(row).front().column].cost;
    int chosen = -1;
    std::pair<bool, double> largest{false, 0};
    for (int index = 0; index < program.column_count(); ++index) {
      const double fraction =
          program.columns[index].integer ? std::abs(solution.values[index] - std::round(solution.values[index])) : 0;
      if (fraction <= 1e-9) continue;
      // Members are nearly interchangeable, so totals come first. Then the fraction that is worth the most money is
      // the likeliest to move the bound.
      const bool is_total = costs.contains(index);
      const std::pair worth(is_total,
                            fraction * (std::abs(is_total ? costs[index] : program.columns[index].cost) + 1e-9));
      if (worth > largest) std::tie(chosen, largest) = std::pair(index, worth);
    }
    if (chosen < 0) return false;
    const bool totals_are_new =
        !costs.empty() && !largest.first && tried_totals_.insert(totals_of(costs, solution.values)).second;
    if (!best_.is_usable() || totals_are_new || control_.stats.nodes % 16 == 0) try_rounding(solution.values, node);
    if (is_closed(node.bound)) {
      close(node);
      return true;
    }
    if (!costs.empty() && !largest.first &&
        (settle_totals(node, solution.values) || place_single_unit(node, chosen, solution.values)))
      return true;
    const double below = std::floor(solution.values[chosen]);
    const Restrictions down{{chosen, -infinity, below}};
    const Restrictions up{{chosen, below + 1, infinity}};
    branch(node, solution.values[chosen] - below < 0.5 ? std::vector{down, up} : std::vector{up, down});
    return true;
  }

  /// HiGHS can take minutes to find its first answer for a year, so a bound and a rounded answer come first.
  /// Returns false if the relaxation is infeasible.
  bool round_relaxation(Node& node) {
    const Solution relaxed = solve_relaxation(continuous(node.program()), control_);
    if (!relaxed.is_usable()) return relaxed.status != Status::infeasible;
    node.bound = std::max(node.bound, relaxed.bound);
    if (has_step_integers(program_)) schedule_in_windows(relaxed, node);
    if (!best_.is_usable()) try_rounding(relaxed.values, node);
    return true;
  }

  /// Sizes and schedule take turns: windows find a schedule for the sizes, and a linear program the sizes for it.
  void schedule_in_windows(Solution guide, const Node& node) {
    constexpr int most_turns = 2;
    control_.phase = "scheduling in windows";
    for (int turn = 0; turn < most_turns && !is_closed(node.bound) && !control_.should_stop(); ++turn) {
      const std::vector<double> values = schedule_by_windows(program_, guide, control_);
      if (values.empty()) return;
      try_decisions(values, node);
      if (!best_.is_usable() || !has_open_sizes(program_)) return;
      guide = best_;
    }
  }

  /// Rounds to the nearest whole numbers, and upwards if that gives no answer.
  void try_rounding(std::vector<double> values, const Node& node) {
    std::vector<double> nearest = values;
    round_within_totals(program_, nearest, false);
    try_decisions(nearest, node);
    if (best_.is_usable()) return;
    round_within_totals(program_, values, true);
    for (int index = 0; index < program_.column_count(); ++index) {
      if (program_.columns[index].integer) values[index] = std::ceil(values[index] - 1e-9);
    }
    try_decisions(values, node);
  }

  /// It runs to its end even after a stop, because its answer is the one that is kept.
  void try_decisions(std::span<const double> guide, const Node& node) {
    if (control_.should_stop() && best_.is_usable() && best_.objective <= program_.objective(guide)) return;
    Control finishing = control_.finishing("finding a physical schedule");
    Solution solution = realise(program_, guide, decided_, finishing);
    control_.stats.iterations = finishing.stats.iterations;
    if (solution.status == Status::unbounded) return declare_unbounded(node.program());
    if (solution.is_usable()) offer(std::move(solution), node);
  }

  void offer(Solution solution, const Node& node) {
    if (solution.objective < best_.objective) best_ = std::move(solution);
    if (has_decisions_)
      control_.search_gap = relative_gap(best_.objective, std::min({closed_bound_, open_bound(), node.bound}));
  }

  /// Cuts come first, because they keep the program linear. Returns whether the program gained anything.
  bool enforce(Node& node, const std::vector<int>& broken) {
    std::vector<int> pairs;
    std::vector<int> uncut;
    for (const int index : broken) {
      if (is_indicator(program_, program_.exclusions[index])) continue;  // linked from the start if it can be
      pairs.push_back(index);
      if (!node.cut[index]) uncut.push_back(index);
      node.cut[index] = true;
    }
    add_exclusion_cuts(node.edit(), uncut);
    control_.phase = "deciding directions";
    if (!uncut.empty() && !node.program().has_integers() && ++cut_rounds_ <= most_cut_rounds) return true;
    std::erase_if(pairs, [&](int index) { return is_linked(node, index); });
    return !linearise_exclusions(node.edit(), pairs).empty() || !uncut.empty();
  }

  [[nodiscard]] bool is_linked(const Node& node, int exclusion) const {
    const Program& program = node.program();
    for (int row = program.row_count() - 1; row >= program_.row_count(); --row) {
      const std::span<const Entry> entries = program.entries(row);
      if (entries.front().column == program.exclusions[exclusion].first &&
          entries.back().column >= program_.column_count())
        return true;
    }
    return false;
  }

  /// Splits a node that no row can improve.
  void divide(const Node& node, const std::vector<int>& broken, const Solution& solution) {
    const Program& program = node.program();
    // A set-up cost is decided directly. That also mends a big-M so large that HiGHS's tolerance leaked through it.
    for (int index = 0; index < std::ssize(program.exclusions); ++index) {
      const Column& off = program.columns[program.exclusions[index].second];
      const bool suspect = broken.empty() || std::binary_search(broken.begin(), broken.end(), index);
      // Branching on a fraction can set a switch without shutting its partner.
      const bool is_open =
          !off.is_fixed() || (off.lower > 0 && program.columns[program.exclusions[index].first].upper > 0);
      if (off.tag.is_linking() && is_open && suspect) return branch_on(node, program.exclusions[index]);
    }
    if (broken.empty()) return close(node);
    if (!branch_on_range(node, program.exclusions[broken.front()], solution))
      branch_on(node, program.exclusions[broken.front()]);
  }

  /// Splits a size without a maximum into "up to M", where big-Ms follow, and "from M", which its cost soon rules out.
  bool branch_on_range(const Node& node, const Exclusion& pair, const Solution& solution) {
    double largest_flow = 1;
    std::vector<int> sizes;
    Program trial = node.program();
    for (int index = 0; index < trial.column_count(); ++index) {
      Column& column = trial.columns[index];
      if (trial.families[column.tag.family].tie_break_weight != 0)
        largest_flow = std::max(largest_flow, solution.values[index]);
      if (!column.tag.is_linking() || std::isfinite(column.upper) || column.cost <= 0) continue;
      sizes.push_back(index);
      column.upper = 2 * column.lower + 1;
    }
    const std::vector<double> upper = derive_upper_bounds(trial);
    if (sizes.empty() || std::isinf(upper[pair.first] + upper[pair.second])) return false;
    const double split =
        std::ceil(4 * solution.values[sizes.front()] + (trial.columns[sizes.front()].integer ? 1 : largest_flow));
    if (split > most::magnitude / 1e6) return false;
    branch(node, {{{sizes.front(), 0, split}}, {{sizes.front(), split, infinity}}});
    return true;
  }

  /// An endless profit may rest on running both ways. Returns whether the node gained rows against that.
  bool limit_ray(Node& node, std::vector<double> ray) {
    if (ray.empty()) ray = find_ray(node.program(), control_);
    if (ray.empty()) {
      close(node);
      return false;
    }
    has_decisions_ = true;
    std::vector<int> broken;
    while (true) {
      for (double& value : ray) value = value > 1e-7 ? value : 0;
      broken = broken_exclusions(node.program(), ray);
      for (const int index : broken) decided_[index] = true;
      if (broken.empty() || !enforce(node, broken)) break;
      ray = find_ray(node.program(), control_);
      if (ray.empty()) return true;
    }
    Restrictions along_ray;
    const Exclusion* undecided = nullptr;
    for (const Exclusion& pair : program_.exclusions) {
      const int idle = smaller_column(pair, ray);
      if (!pair.enforced || ray[pair.first] + ray[pair.second] == 0 || node.program().columns[idle].upper == 0)
        continue;
      along_ray.push_back({idle, 0, 0});
      if (undecided == nullptr || ray[idle] > 0) undecided = &pair;
    }
    // A ray that runs one way can be followed from any answer that does not run against it.
    if (undecided == nullptr || broken.empty()) {
      const Node one_way(node.program(), along_ray, node.bound);
      const Solution any =
          has_room(one_way) ? solve(without_costs(one_way.program()), control_) : Solution{Status::infeasible};
      if (any.is_usable()) best_ = {Status::unbounded, std::move(ray), {}, -infinity};
      if (any.status == Status::stopped) close(node);
      if (any.status != Status::infeasible || undecided == nullptr) return false;
    }
    branch_on(node, *undecided);
    if (!broken.empty())
      branch(node, std::vector(1, along_ray));  // a shortcut: the part where everything runs the ray's way
    return false;
  }

  void declare_unbounded(const Program& program) {
    Control finishing = control_.finishing("explaining");
    best_ = {Status::unbounded, find_ray(program, finishing), {}, -infinity};
  }

  static constexpr int most_cut_rounds = 3;

  const Program& program_;
  Control& control_;
  std::multimap<double, Restrictions> open_;  ///< By bound.
  std::vector<bool> decided_;                 ///< The exclusions that a relaxation has broken.
  bool has_decisions_ = program_.has_integers();
  std::set<std::vector<double>> tried_totals_;
  int cut_rounds_ = 0;
  double closed_bound_ = infinity;
  Solution best_;
};

}  // namespace

Solution solve(const Program& program, Control& control) {
  Solution solution = Search(program, control).run();
  control.search_gap.reset();
  if (!solution.is_usable()) return solution;
  trim_free_decisions(program, solution);
  std::optional<std::string> flaw = verify::violation(program, solution.values);
  if (!flaw) flaw = verify::overlap(program, solution.values);
  if (flaw) throw std::logic_error("The answer fails verification: " + *flaw + ".");
  return solution;
}

}  // namespace gridwright
