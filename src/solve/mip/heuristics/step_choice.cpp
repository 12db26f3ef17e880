#include "solve/mip/heuristics/step_choice.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/assigned.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/reformulation/bound_propagation.hpp"
#include "solve/solve.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright::mip {
namespace {

Program without_rule(Program program, const Cardinality& rule) {
  std::vector<bool> is_indicator(program.columns.size());
  for (const Cardinality::Step& step : rule.steps) {
    is_indicator[step.indicator] = true;
    program.columns[step.indicator].upper = 0;
  }
  std::erase_if(program.exclusions, [&](const Exclusion& pair) { return is_indicator[pair.second]; });
  program.rows[rule.row].lower = -infinity;
  return program;
}

class StepChoice {
 public:
  StepChoice(const Cardinality& rule, Node& root, SearchState& search)
      : rule_(rule),
        root_(root),
        search_(search),
        control_(search.control),
        open_(without_rule(search.program, rule)) {}

  void run(const Solution& relaxed) {
    if (is_out_of_reach()) return root_.raise_bound(infinity);
    control_.phase = "choosing the steps with purchases";
    const Solution free = relax(open_);
    if (!free.is_usable() || is_enough(free)) return try_without_rule(free.is_usable() ? free : relaxed);

    control_.begin_long_search();
    // The integer decisions of the chosen steps are still to be solved, so time is kept for them.
    const std::optional<double> time_limit =
        std::exchange(control_.options.time_limit, control_.time_limit_leaving(0.25));
    const double price = usual_price(free);
    improve(free, price);
    // The second starting point is a design with so little of the flows that it meets the constraint.
    for (double penalty = price; penalty < most_penalty * price; penalty *= 2.5) {
      const Solution frugal = relax(penalised(all_, penalty));
      if (!frugal.is_usable()) break;
      if (!is_enough(frugal)) continue;
      improve(frugal, price);
      break;
    }
    control_.options.time_limit = time_limit;
    if (best_.is_usable()) solve_with_steps_of(best_);
  }

  void follow(std::span<const double> relaxed) {
    std::vector<double> openings;
    openings.reserve(rule_.steps.size());
    for (const Cardinality::Step& step : rule_.steps) openings.push_back(-relaxed[step.indicator]);
    const Solution first = relax(forbidding(rule_.to_close(std::vector<double>(open_.columns.size()), openings)));
    if (!first.is_usable()) return;
    improve(first, usual_price(first));
    if (best_.is_usable() && open_.objective(best_.values) < search_.cutoff()) solve_with_steps_of(best_);
  }

 private:
  static constexpr double most_penalty = 1e5;  ///< As a multiple of the usual price.

  [[nodiscard]] bool is_enough(const Solution& solution) const { return rule_.excess(solution.values) <= 0; }

  Solution relax(Program program) {
    program = continuous(std::move(program));
    const Assigned heuristic(control_.is_heuristic, true);
    Solution solution = solve_lp(program, control_);
    if (solution.is_usable()) break_ties(program, solution, control_);
    return solution;
  }

  /// Its progress shows the gap of the whole search.
  Solution search_within(const Program& program, double gap) {
    Control own = control_.should_stop() ? control_.finishing("") : control_;
    own.phase = "solving for the chosen steps";
    own.options.gap = std::max(own.options.gap, gap);
    own.before_long_search = [&] { control_.begin_long_search(); };
    if (control_.options.progress) {
      own.options.progress = [&](Progress progress) {
        progress.gap =
            progress.objective ? std::optional(relative_gap(*progress.objective, root_.bound())) : std::nullopt;
        control_.options.progress(progress);
      };
    }
    Solution solution = solve(program, own);
    control_.stats = own.stats;
    return solution;
  }

  void submit(Solution solution, const std::vector<bool>& closed) {
    if (!solution.is_usable()) return;
    rule_.set_indicators(closed, solution.values);
    for (const int flow : flows_of(closed)) solution.values[flow] = 0;  // They are round-off at most.
    search_.submit(std::move(solution), root_);
  }

  /// For a constraint that does not bind in the relaxation. It may still bind with whole units.
  void try_without_rule(const Solution& relaxed) {
    const Solution free = search_within(open_, 0);
    search_.raise_bound(root_, free.status == Status::infeasible ? infinity : free.bound);
    if (free.is_usable() && is_enough(free)) return submit(free, rule_.to_close(free.values));
    if (free.status != Status::infeasible) solve_with_steps_of(relaxed);
  }

  /// The gap of the whole is at least that of the choice of steps, so proving a far smaller one here would gain
  /// nothing.
  void solve_with_steps_of(const Solution& guide) {
    const std::vector<bool> closed = to_close(guide);
    const double gap = std::min(0.005, 0.05 * relative_gap(open_.objective(guide.values), root_.bound()));
    submit(search_within(forbidding(closed), gap), closed);
  }

  /// Whether too many steps cannot balance without their flows, whatever is built.
  [[nodiscard]] bool is_out_of_reach() const {
    std::vector<double> upper = derive_upper_bounds(open_);
    for (const int flow : flows_of(all_)) upper[flow] = 0;
    std::vector<bool> must_open(open_.steps);
    for (int row = 0; row < open_.row_count(); ++row) {
      double greatest = 0;
      for (const auto [column, value] : open_.entries(row))
        greatest += value * (value > 0 ? upper[column] : open_.columns[column].lower);
      const Row& sides = open_.rows[row];
      if (!sides.tag.is_linking() && greatest < sides.lower - 1e-6 * std::max(1.0, sides.lower))
        must_open[sides.tag.step] = true;
    }
    double open = 0;
    for (const Cardinality::Step& step : rule_.steps)
      open += !step.can_close || must_open[open_.columns[step.indicator].tag.step] ? step.weight : 0;
    return open > rule_.allowance;
  }

  /// The mean cost of the flows, for each unit and unit of weight.
  [[nodiscard]] double usual_price(const Solution& solution) const {
    double cost = 0;
    double amount = 0;
    for (const Cardinality::Step& step : rule_.steps) {
      for (const int flow : step.flows) cost += std::abs(open_.columns[flow].cost) * solution.values[flow];
      amount += step.weight * step.amount(solution.values);
    }
    return cost > 0 ? cost / amount : 0.1;
  }

  [[nodiscard]] std::vector<int> flows_of(const std::vector<bool>& closed) const {
    std::vector<int> flows;
    for (std::size_t index = 0; index < closed.size(); ++index) {
      if (closed[index]) flows.insert(flows.end(), rule_.steps[index].flows.begin(), rule_.steps[index].flows.end());
    }
    return flows;
  }

  [[nodiscard]] Program penalised(const std::vector<bool>& closed, double penalty) const {
    Program program = open_;
    for (std::size_t index = 0; index < closed.size(); ++index) {
      const Cardinality::Step& step = rule_.steps[index];
      for (const int flow : step.flows) program.columns[flow].cost += closed[index] ? penalty * step.weight : 0;
    }
    return program;
  }

  [[nodiscard]] Program forbidding(const std::vector<bool>& closed) const {
    Program program = open_;
    for (const int flow : flows_of(closed)) program.columns[flow].upper = 0;
    return program;
  }

  /// Among steps without a flow, those stay open in which one would save the most.
  [[nodiscard]] std::vector<bool> to_close(const Solution& solution) const {
    std::vector<double> worth(open_.columns.size());
    for (int row = 0; row < open_.row_count(); ++row) {
      for (const Entry& entry : open_.entries(row)) worth[entry.column] += entry.value * solution.duals[row];
    }
    std::vector<double> gains;
    for (const Cardinality::Step& step : rule_.steps) {
      double& gain = gains.emplace_back(-infinity);
      for (const int flow : step.flows) {
        if (open_.columns[flow].upper > 0)
          gain = std::max(gain, (worth[flow] - open_.columns[flow].cost) / step.weight);
      }
    }
    return rule_.to_close(solution.values, gains);
  }

  /// Alternates between choosing the steps and solving for them, with a penalty that rises until it holds.
  void improve(Solution solution, double price) {
    constexpr int most_rounds = 14;
    double last = infinity;
    double penalty = price / 2;
    for (int round = 0; round < most_rounds; ++round) {
      const std::vector<bool> closed = to_close(solution);
      const bool must_hold = is_enough(solution) || round + 1 == most_rounds;
      solution = relax(must_hold ? forbidding(closed) : penalised(closed, penalty));
      if (!solution.is_usable()) return;
      penalty *= 3;
      if (!is_enough(solution)) continue;
      const double cost = open_.objective(solution.values);
      if (!best_.is_usable() || cost < open_.objective(best_.values)) best_ = solution;
      if (last - cost < 2e-3 * std::abs(cost)) return;
      last = cost;
    }
  }

  const Cardinality& rule_;
  Node& root_;
  SearchState& search_;
  Control& control_;
  Program open_;  ///< Without the constraint.
  std::vector<bool> all_ = std::vector(rule_.steps.size(), true);
  Solution best_;
};

}  // namespace

void choose_steps(Node& root, const Solution& relaxed, SearchState& search) {
  if (search.cardinality) StepChoice(*search.cardinality, root, search).run(relaxed);
}

void choose_steps_like(Node& node, std::span<const double> relaxed, SearchState& search) {
  if (search.cardinality) StepChoice(*search.cardinality, node, search).follow(relaxed);
}

}  // namespace gridwright::mip
