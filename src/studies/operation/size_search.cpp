#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/format.hpp"
#include "core/random.hpp"
#include "core/threads.hpp"
#include "input/planning/scenario_tree.hpp"
#include "solve/solution.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

using Sizes = std::vector<double>;

/// Ranks designs. One that can be operated comes first, and then one that meets the limits.
struct Merit {
  double fault = infinity;
  double cost = infinity;

  bool operator<(const Merit& other) const { return std::pair(fault, cost) < std::pair(other.fault, other.cost); }
};

Merit merit_of(const Outcome& outcome, int steps) {
  constexpr double failure = 1e6;
  if (!outcome.is_usable())
    return {failure * (2 - outcome.simulation.value_or(SimulationInfo()).steps_run / static_cast<double>(steps))};
  Merit merit{0, outcome.objective};
  for (const LimitState& limit : outcome.limits) {
    const double miss = std::abs(limit.value.value_or(0) - limit.target.value_or(0));
    if (!limit.is_met)
      merit.fault += limit.unit == "share" ? miss : miss / (1 + miss + std::abs(limit.target.value_or(0)));
  }
  return merit;
}

/// Differential evolution over the open sizes, and then a pattern search around the best design.
class SizeSearch {
 public:
  SizeSearch(const System& system, const Operator& runner, const SearchPlan& plan, Control& control)
      : system_(system),
        runner_(runner),
        control_(control),
        random_(plan.seed),
        budget_(plan.designs > 0 ? plan.designs : (runner.has_rule() ? 1000 : 60)) {
    for (const SizeRange& size : system.sizes) {
      if (system.is_open(size)) open_.push_back(size);
    }
    if (open_.empty())
      refuse({}, {"no-open-size", "There is no size to search.", "Write a size as a map with capex, or use simulate."});
  }

  Outcome run() {
    Outcome optimum = ideal_optimum();
    if (!optimum.is_usable()) return optimum;

    const double peak = std::max(1.0, value_of(optimum.indicators, "peak_demand").value_or(0));
    Sizes start;
    for (const SizeRange& size : open_) {
      start.push_back(optimum.dispatch.size(size.name));
      // A size that is 0 in the optimum may still pay without foresight. It is searched at the scale of the demand.
      const double usual = (size.dimension == Dimension::energy ? 4 : 1) * peak;
      spans_.push_back(std::min(size.highest - size.lowest,
                                std::max({2 * (start.back() - size.lowest), usual, 2 * size.unit.value_or(0)})));
    }
    control_.begin_long_search();
    evaluate({snapped(start)});
    grow_until_fit();
    if (budget_ >= 40 * std::ssize(open_)) differential_evolution(budget_ * 7 / 10);
    pattern_search();
    return conclude(optimum);
  }

 private:
  /// The optimum with full foresight gives only a start and a bound, so its integer decisions get little time.
  Outcome ideal_optimum() {
    System ideal = system_;
    if (runner_.has_rule()) ideal.firm_capacity.reset();
    Control own = control_;
    own.before_long_search = nullptr;
    own.work_limit = own.stats.work + work_of_a_second;
    Outcome optimum = explained_optimum(
        ideal, own, {.storage_ends = runner_.has_rule() ? StorageEnds::free : StorageEnds::not_cyclic});
    control_.stats = own.stats;
    return optimum;
  }

  [[nodiscard]] bool is_spent(int budget) const { return std::ssize(evaluated_) >= budget || control_.should_stop(); }

  [[nodiscard]] Sizes snapped(Sizes sizes) const {
    for (std::size_t index = 0; index < sizes.size(); ++index) {
      const SizeRange& range = open_[index];
      if (range.unit)
        sizes[index] = range.existing + *range.unit * std::round((sizes[index] - range.existing) / *range.unit);
      sizes[index] = std::clamp(sizes[index], range.lowest, range.highest);
    }
    return sizes;
  }

  [[nodiscard]] Outcome operate(const Sizes& sizes, Control& control) const {
    System design = system_;
    for (std::size_t index = 0; index < sizes.size(); ++index) design.design[open_[index].name] = sizes[index];
    return runner_.operate(design, control);
  }

  /// Evaluates the designs that are new in parallel, until the budget is spent.
  void evaluate(const std::vector<Sizes>& designs) {
    std::vector<Sizes> fresh;
    for (const Sizes& sizes : designs) {
      if (std::ssize(evaluated_) < budget_ && evaluated_.emplace(sizes, Merit()).second) fresh.push_back(sizes);
    }
    std::vector<Outcome> outcomes(fresh.size());
    share_out(static_cast<int>(fresh.size()), control_.options.threads, [&](int index) {
      Control own = control_;
      own.options.progress = nullptr;
      with_threads(1, [&] { outcomes[index] = operate(fresh[index], own); });
    });
    for (std::size_t index = 0; index < fresh.size(); ++index) {
      const Merit merit = evaluated_[fresh[index]] = merit_of(outcomes[index], system_.axis.steps());
      if (!best_.empty() && !(merit < evaluated_[best_])) continue;
      best_ = fresh[index];
      outcome_ = std::move(outcomes[index]);
    }
    control_.phase = fmt::format("design {} of {}", evaluated_.size(), budget_);
    control_.report({}, outcome_.is_usable());
  }

  [[nodiscard]] Merit merit(const Sizes& sizes) const {
    return evaluated_.contains(sizes) ? evaluated_.at(sizes) : Merit();
  }

  /// The optimum has no margin for operation without foresight, so its sizes are scaled up until the design works.
  void grow_until_fit() {
    const Sizes start = best_;
    for (double growth = 0.02; growth < 20 && merit(best_).fault > 0 && !is_spent(budget_ / 3); growth *= 2) {
      Sizes larger = start;
      for (std::size_t index = 0; index < larger.size(); ++index)
        larger[index] += growth * (growth < 1 ? start[index] - open_[index].lowest : spans_[index]);
      evaluate({snapped(larger)});
    }
    for (std::size_t index = 0; index < spans_.size(); ++index)
      spans_[index] = std::max(spans_[index], 1.5 * (best_[index] - open_[index].lowest));
  }

  void differential_evolution(int budget) {
    const std::size_t count = std::clamp<std::size_t>(6 * open_.size(), 10, 30);
    const auto any = [&](std::size_t among) {
      return static_cast<std::size_t>(random_.uniform() * static_cast<double>(among));
    };
    std::vector<Sizes> population{best_};
    while (population.size() < count) {
      Sizes sizes;
      for (std::size_t index = 0; index < open_.size(); ++index)
        sizes.push_back(open_[index].lowest + spans_[index] * random_.uniform());
      population.push_back(snapped(sizes));
    }
    evaluate(population);
    for (int generation = 0; generation < budget && !is_spent(budget); ++generation) {
      std::vector<Sizes> trials = population;
      for (Sizes& trial : trials) {
        const Sizes& one = population[any(count)];
        const Sizes& other = population[any(count)];
        const double step_length = 0.5 + 0.4 * random_.uniform();
        for (std::size_t index = 0; index < trial.size(); ++index)
          trial[index] += step_length * (best_[index] - trial[index] + one[index] - other[index]);
        trial = snapped(trial);
      }
      evaluate(trials);
      for (std::size_t index = 0; index < count; ++index) {
        if (merit(trials[index]) < merit(population[index])) population[index] = trials[index];
      }
    }
  }

  /// Pattern search: changes one size, or trades one for another, with a shrinking step.
  void pattern_search() {
    for (double step_length = 0.08; step_length > 1e-4 && !is_spent(budget_);) {
      const Sizes centre = best_;
      const auto moved = [&](Sizes sizes, std::size_t index, double sign) {
        sizes[index] += sign * std::max(step_length * spans_[index], open_[index].unit.value_or(0));
        return snapped(sizes);
      };
      std::vector<Sizes> singles;
      std::vector<Sizes> trades;
      for (std::size_t index = 0; index < centre.size(); ++index) {
        singles.insert(singles.end(), {moved(centre, index, -1), moved(centre, index, 1)});
        for (std::size_t other = 0; other < centre.size() && runner_.has_rule(); ++other)
          trades.push_back(moved(moved(centre, index, -1), other, 0.5));
      }
      evaluate(singles);
      if (best_ == centre) evaluate(trades);
      if (best_ == centre) step_length /= 2;
    }
  }

  Outcome conclude(const Outcome& optimum) {
    Outcome outcome = std::move(outcome_);
    if (outcome.simulation) outcome.simulation->designs = static_cast<int>(evaluated_.size());
    if (runner_.has_rule()) control_.stats.method = "rule";
    if (merit(best_).fault > 0) {
      // The search is a heuristic, so it cannot prove infeasibility.
      Outcome none{.causes = outcome.is_usable() ? outcome.warnings : outcome.causes};
      none.causes.insert(
          none.causes.begin(),
          locate({}, {"no-design", fmt::format("None of {} meets all conditions. Of the closest:",
                                               format::count(static_cast<double>(evaluated_.size()), "design"))}));
      return none;
    }
    outcome.bound = optimum.bound ? std::optional(std::min(*optimum.bound, outcome.objective)) : std::nullopt;
    outcome.gap = outcome.bound ? std::optional(relative_gap(outcome.objective, *outcome.bound)) : std::nullopt;
    outcome.status = Status::feasible;
    return outcome;
  }

  const System& system_;
  const Operator& runner_;
  Control& control_;
  Random random_;
  int budget_;
  std::vector<SizeRange> open_;
  std::vector<double> spans_;  ///< For each size, the width of the first search interval above its lowest value.
  std::map<Sizes, Merit> evaluated_;
  Sizes best_;
  Outcome outcome_;  ///< The outcome of the best design.
};

}  // namespace

Outcome search_sizes(const System& system, const SearchPlan& plan, const Options& options) {
  require_single_block(system, "search");
  const Operator runner(plan.strategy, system.axis);
  if (system.outage_survival) {
    refuse(system.outage_survival->place,
           {"not-applicable",
            "search cannot meet outage_survival, because no rule or window keeps a store charged for it.",
            "Use optimize, or remove the limit."});
  }
  if (plan.designs < 0 || plan.designs > static_cast<int>(most::points))
    refuse({"--designs"},
           {"past-limit", fmt::format("This has to be from 1 to the limit of {}.", most::points), "Ask for fewer."});
  return run_study(system, options, [&](Control& control) { return SizeSearch(system, runner, plan, control).run(); });
}

}  // namespace gridwright
