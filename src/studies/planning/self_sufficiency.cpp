#include "studies/planning/self_sufficiency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "couplings/limit_rows.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/mip/reformulation/bound_propagation.hpp"
#include "solve/solve.hpp"
#include "solve/ties/ties.hpp"

namespace gridwright {
namespace {

/// The lacking energy in each step, with round-off set to zero as it is in the dispatch.
std::vector<double> amounts(const Expression& lack, const BlockModel& model, std::span<const double> values) {
  const TimeAxis& axis = model.axis();
  const Expression demand = model.weighted(EnergyTotal::demand, "");
  const double round_off = 1e-8 * std::max(demand.constant.highest(), 1e-3);
  std::vector<double> found(axis.steps());
  for (int step = 0; step < axis.steps(); ++step)
    found[step] = lack.value(values, step) > round_off ? lack.value(values, step) : 0;
  return found;
}

/// Chooses the steps that may lack energy, by penalising the others (docs/equations/resilience.md).
class StepChoice {
 public:
  StepChoice(const Limit& limit, const BlockModel& model, Control& control)
      : limit_(limit), model_(model), control_(control), lack_(lacking_energy(limit, model)), open_(model.program()) {
    const int family = open_.family({"limits", "self_sufficient"});
    const int total = open_.family({"limits", limit.name});
    std::erase_if(open_.exclusions,
                  [&](const Exclusion& pair) { return open_.columns[pair.second].tag.family == family; });
    while (open_.columns[first_binary_].tag.family != family) ++first_binary_;
    for (int step = 0; step < steps(); ++step) open_.columns[first_binary_ + step].upper = 0;
    for (Row& row : open_.rows) row.lower = row.tag.family == total ? -infinity : row.lower;
  }

  Solution run() {
    const Solution free = relax(open_, false);
    if (!free.is_usable() || is_enough(free)) return free.status == Status::infeasible ? free : solve_and_check(free);
    control_.standing = {infinity, free.bound};
    const Solution relaxed = relax_limit();
    const double bound = std::max(free.bound, relaxed.bound);
    if (relaxed.status == Status::infeasible || is_out_of_reach()) return {Status::infeasible};

    control_.begin_long_search();
    control_.standing = {infinity, bound};
    control_.phase = "choosing the steps with purchases";
    // The integer decisions of the chosen steps are still to be solved, so time is kept for them.
    const std::optional<double> time_limit = control_.options.time_limit;
    if (time_limit) control_.options.time_limit = *time_limit - 0.25 * control_.seconds_left();
    const double price = usual_price(free);
    improve(free, price);
    // The second starting point is a design that buys little enough to meet the limit.
    const std::vector<bool> all(steps(), true);
    for (double penalty = price; penalty < most_penalty * price; penalty *= 2.5) {
      const Solution frugal = relax(penalised(all, penalty));
      if (!frugal.is_usable()) break;
      if (!is_enough(frugal)) continue;
      improve(frugal, price);
      break;
    }
    control_.options.time_limit = time_limit;
    if (!best_.is_usable()) return {};

    Solution solution = solve_for_chosen_steps(bound);
    if (!solution.is_usable()) return {};
    solution.bound = std::min(bound, solution.objective);
    solution.status = solution.gap() <= control_.options.gap ? Status::optimal : Status::feasible;
    return solution;
  }

 private:
  static constexpr double most_penalty = 1e5;  ///< As a multiple of the usual price.

  [[nodiscard]] int steps() const { return model_.axis().steps(); }
  [[nodiscard]] double allowance() const { return (1 - limit_.value + 1e-12) * steps(); }
  [[nodiscard]] bool is_enough(const Solution& solution) const {
    return self_sufficient_share(limit_, model_, solution.values) >= limit_.value - 1e-12;
  }

  /// The gap of the whole is at least that of the choice of steps, so proving a far smaller one here would gain
  /// nothing.
  Solution solve_for_chosen_steps(double bound) {
    Control own = control_.should_stop() ? control_.finishing("") : control_;
    own.phase = "solving for the chosen steps";
    own.options.gap =
        std::max(own.options.gap, std::min(0.005, 0.05 * relative_gap(open_.objective(best_.values), bound)));
    if (control_.options.progress) {
      own.options.progress = [&](Progress progress) {
        progress.gap = progress.objective ? std::optional(relative_gap(*progress.objective, bound)) : std::nullopt;
        control_.options.progress(progress);
      };
    }
    Solution solution = solve(forbidding(closed_), own);
    control_.stats = own.stats;
    return solution;
  }

  /// For a limit that does not bind in the relaxation. If it binds with whole units, the relaxation's choice of steps
  /// is kept.
  Solution solve_and_check(const Solution& relaxed) {
    Solution free = solve(open_, control_);
    if (!free.is_usable() || is_enough(free)) return free;
    if (!relaxed.is_usable()) return {};
    Solution kept = solve(forbidding(to_close(relaxed)), control_);
    if (!kept.is_usable()) return {};
    kept.bound = std::min(free.bound, kept.objective);
    kept.status = kept.gap() <= control_.options.gap ? Status::optimal : Status::feasible;
    return kept;
  }

  Solution relax(Program program, bool is_heuristic = true) {
    program = continuous(std::move(program));
    control_.is_heuristic = is_heuristic;
    Solution solution = solve_lp(program, control_);
    if (solution.is_usable()) break_ties(program, solution, control_);
    control_.is_heuristic = false;
    return solution;
  }

  /// A step counts as self-sufficient by at most the share of each balance's demand that comes from elsewhere than a
  /// purchase. This needs no bound on the purchase.
  void add_cover_rows(Program& program) const {
    std::vector<bool> is_lack(program.columns.size());
    for (const Term& term : lack_.terms) {
      for (int step = 0; step < steps(); ++step) is_lack[term.column(step)] = true;
    }
    std::vector<Entry> cover;
    for (int index = 0; index < open_.row_count(); ++index) {
      const Row& row = open_.rows[index];
      const std::span<const Entry> entries = open_.entries(index);
      if (row.tag.is_linking() || !(row.lower > 0) ||
          std::none_of(entries.begin(), entries.end(), [&](const Entry& entry) { return is_lack[entry.column]; }) ||
          std::any_of(entries.begin(), entries.end(),
                      [&](const Entry& entry) { return open_.columns[entry.column].lower < 0; }))
        continue;
      cover = {{first_binary_ + row.tag.step, -row.lower}};
      std::copy_if(entries.begin(), entries.end(), std::back_inserter(cover),
                   [&](const Entry& entry) { return entry.value > 0 && !is_lack[entry.column]; });
      program.add_row({0, infinity, {program.family({"limits", fmt::format("cover{}", row.tag.family)}), row.tag.step}},
                      cover);
    }
  }

  Solution relax_limit() {
    Program program = model_.program();
    linearise_indicators(program);
    add_cover_rows(program);
    program.exclusions.clear();
    return relax(std::move(program));
  }

  /// Whether too many steps cannot balance without a purchase, whatever is built.
  [[nodiscard]] bool is_out_of_reach() const {
    const Program closed = forbidding(std::vector<bool>(steps(), true));
    std::vector<double> upper = derive_upper_bounds(open_);
    for (int column = 0; column < closed.column_count(); ++column)
      upper[column] = std::min(upper[column], closed.columns[column].upper);
    std::vector<double> must_lack(steps());
    for (int row = 0; row < closed.row_count(); ++row) {
      double greatest = 0;
      for (const auto [column, value] : closed.entries(row))
        greatest += value * (value > 0 ? upper[column] : closed.columns[column].lower);
      const Row& sides = closed.rows[row];
      if (!sides.tag.is_linking() && greatest < sides.lower - 1e-6 * std::max(1.0, sides.lower))
        must_lack[sides.tag.step] = 1;
    }
    return model_.axis().total(Series(std::move(must_lack))) > allowance();
  }

  /// The mean price per kWh of the lacking energy.
  [[nodiscard]] double usual_price(const Solution& solution) const {
    double cost = 0;
    double energy = 0;
    for (const Term& term : lack_.terms) {
      for (int step = 0; step < steps(); ++step) {
        cost += std::abs(open_.columns[term.column(step)].cost) * solution.values[term.column(step)];
        energy += term.coefficient[step] * solution.values[term.column(step)];
      }
    }
    return cost > 0 ? cost / energy : 0.1;
  }

  [[nodiscard]] Program penalised(const std::vector<bool>& closed, double penalty) const {
    Program program = open_;
    Builder(program).add_cost(Series::generate(steps(), [&](int step) { return closed[step] ? penalty : 0; }) * lack_);
    return program;
  }

  [[nodiscard]] Program forbidding(const std::vector<bool>& closed) const {
    Program program = open_;
    for (const Term& term : lack_.terms) {
      for (int step = 0; step < steps(); ++step) {
        if (closed[step]) program.columns[term.column(step)].upper = 0;
      }
    }
    return program;
  }

  /// Leaves open the steps that lack the most, and then those in which a purchase would save the most.
  [[nodiscard]] std::vector<bool> to_close(const Solution& solution) const {
    std::vector<double> saving(open_.columns.size());
    for (int row = 0; row < open_.row_count(); ++row) {
      for (const Entry& entry : open_.entries(row)) saving[entry.column] += entry.value * solution.duals[row];
    }
    const Series& weights = model_.axis().weights();
    const std::vector<double> lacks = amounts(lack_, model_, solution.values);
    std::vector<std::pair<double, double>> claims(steps());
    for (int step = 0; step < steps(); ++step) {
      claims[step] = {lack_.constant[step] > 0 ? infinity : lacks[step] / weights[step], -infinity};
      for (const Term& term : lack_.terms) {
        const int column = term.column(step);
        if (open_.columns[column].upper > 0)
          claims[step].second =
              std::max(claims[step].second, (saving[column] - open_.columns[column].cost) / weights[step]);
      }
    }
    std::vector<int> order(steps());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int one, int other) { return claims[one] > claims[other]; });
    std::vector<bool> closed(steps(), true);
    double left = allowance();
    for (const int step : order) {
      closed[step] = weights[step] > left;
      if (!closed[step]) left -= weights[step];
    }
    return closed;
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
      if (!best_.is_usable() || cost < open_.objective(best_.values)) {
        best_ = solution;
        closed_ = to_close(solution);
        if (!open_.has_integers() && control_.standing) control_.standing->cost = cost;
      }
      if (last - cost < 2e-3 * std::abs(cost)) return;
      last = cost;
    }
  }

  const Limit& limit_;
  const BlockModel& model_;
  Control& control_;
  Expression lack_;
  Program open_;  ///< Without the limit.
  int first_binary_ = 0;
  Solution best_;
  std::vector<bool> closed_;
};

}  // namespace

double self_sufficient_share(const Limit& limit, const BlockModel& model, std::span<const double> values) {
  const Series lack(amounts(lacking_energy(limit, model), model, values));
  return model.axis().total(lack.map([](double energy) { return energy > 0 ? 0 : 1; })) / model.axis().steps();
}

std::optional<double> most_self_sufficient(const Limit& limit, const BlockModel& model, Control control) {
  Program program = continuous(without_costs(model.program()));
  Builder(program).add_cost(lacking_energy(limit, model));
  const Solution solution = solve_lp(program, control);
  return solution.is_usable() ? std::optional(self_sufficient_share(limit, model, solution.values)) : std::nullopt;
}

Solution solve_with_limits(const System& system, const BlockModel& model, Control& control) {
  const auto limit = std::find_if(system.limits.begin(), system.limits.end(), [](const Limit& each) {
    return each.counts_hours() && each.is_imposed && each.value < 1;
  });
  if (limit == system.limits.end()) return solve(model.program(), control);
  // Branch and bound is affordable for a few steps, and for some more if every purchase has a bound.
  constexpr int few_steps = 12;
  constexpr int bounded_steps = 48;
  const int steps = model.axis().steps();
  Program linked = steps <= bounded_steps ? model.program() : Program();
  if (steps <= few_steps || (steps <= bounded_steps && linearise_indicators(linked).empty()))
    return solve(model.program(), control);
  Solution solution = StepChoice(*limit, model, control).run();
  control.standing.reset();
  return solution;
}

}  // namespace gridwright
