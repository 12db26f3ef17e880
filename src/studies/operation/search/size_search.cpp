#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/format.hpp"
#include "core/random.hpp"
#include "input/planning/scenario_tree.hpp"
#include "solve/solution.hpp"
#include "studies/operation/search/linear_steps.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

/// Searches the open sizes from the optimum with full foresight (docs/equations/operation.md).
class SizeSearch {
 public:
  SizeSearch(const System& system, const Operator& runner, const SearchPlan& plan, Control& control)
      : system_(system),
        runner_(runner),
        control_(control),
        random_(plan.seed),
        budget_(plan.designs > 0 ? plan.designs
                                 : (runner.has_rule() ? 1000 : (runner.coarser(system.axis) ? 100 : 60))),
        coarse_(budget_ > 2 * exact_designs ? runner.coarser(system.axis) : std::nullopt),
        space_(system, coarse_ ? *coarse_ : runner, budget_ - (coarse_ ? exact_designs : 0), control) {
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
    const std::optional<double> time_limit =
        std::exchange(control_.options.time_limit, control_.time_limit_leaving(coarse_ ? 0.35 : 0));
    space_.evaluate({space_.snapped(start)});
    grow_until_fit();
    if (!coarse_ && budget_ >= 40 * std::ssize(open_)) differential_evolution(budget_ * 7 / 10);
    if (!runner_.has_rule()) follow_limit(space_, spans_);
    pattern_search();
    control_.options.time_limit = time_limit;
    if (!coarse_) return conclude(space_, 0, optimum);
    DesignSpace exact(system_, runner_, exact_designs, control_);
    scale_to_limit(exact, space_.best());
    // A search that is stopped here still has a verified design, and its result says what was committed.
    const bool is_cut_short = control_.should_stop() && exact.merit(exact.best()).fault > 0;
    return is_cut_short ? conclude(space_, 0, optimum) : conclude(exact, space_.count(), optimum);
  }

 private:
  /// Of a search that explores under a coarser strategy, this many designs are kept for the one that was asked for.
  static constexpr int exact_designs = 8;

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

  /// The optimum has no margin for operation without foresight, so its sizes are scaled up until the design works.
  void grow_until_fit() {
    const Sizes start = space_.best();
    for (double growth = 0.02; growth < 20 && space_.merit(space_.best()).fault > 0 && !space_.has_used(budget_ / 3);
         growth *= 2) {
      Sizes larger = start;
      for (std::size_t index = 0; index < larger.size(); ++index)
        larger[index] += growth * (growth < 1 ? start[index] - open_[index].lowest : spans_[index]);
      space_.evaluate({space_.snapped(larger)});
    }
    for (std::size_t index = 0; index < spans_.size(); ++index)
      spans_[index] = std::max(spans_[index], 1.5 * (space_.best()[index] - open_[index].lowest));
  }

  void differential_evolution(int budget) {
    const std::size_t count = std::clamp<std::size_t>(6 * open_.size(), 10, 30);
    const auto any = [&](std::size_t among) {
      return static_cast<std::size_t>(random_.uniform() * static_cast<double>(among));
    };
    std::vector<Sizes> population{space_.best()};
    while (population.size() < count) {
      Sizes sizes;
      for (std::size_t index = 0; index < open_.size(); ++index)
        sizes.push_back(open_[index].lowest + spans_[index] * random_.uniform());
      population.push_back(space_.snapped(sizes));
    }
    space_.evaluate(population);
    for (int generation = 0; generation < budget && !space_.has_used(budget); ++generation) {
      std::vector<Sizes> trials = population;
      for (Sizes& trial : trials) {
        const Sizes& one = population[any(count)];
        const Sizes& other = population[any(count)];
        const double step_length = 0.5 + 0.4 * random_.uniform();
        for (std::size_t index = 0; index < trial.size(); ++index)
          trial[index] += step_length * (space_.best()[index] - trial[index] + one[index] - other[index]);
        trial = space_.snapped(trial);
      }
      space_.evaluate(trials);
      for (std::size_t index = 0; index < count; ++index) {
        if (space_.merit(trials[index]) < space_.merit(population[index])) population[index] = trials[index];
      }
    }
  }

  /// Pattern search: changes one size, or trades one for another, with a shrinking step.
  void pattern_search() {
    for (double step_length = 0.08; step_length > 1e-4 && !space_.has_used(space_.budget());) {
      const Sizes centre = space_.best();
      const auto moved = [&](Sizes sizes, std::size_t index, double sign) {
        sizes[index] += sign * std::max(step_length * spans_[index], open_[index].unit.value_or(0));
        return space_.snapped(sizes);
      };
      std::vector<Sizes> singles;
      std::vector<Sizes> trades;
      for (std::size_t index = 0; index < centre.size(); ++index) {
        singles.insert(singles.end(), {moved(centre, index, -1), moved(centre, index, 1)});
        for (std::size_t other = 0; other < centre.size() && runner_.has_rule(); ++other)
          trades.push_back(moved(moved(centre, index, -1), other, 0.5));
      }
      space_.evaluate(singles);
      if (space_.best() == centre) space_.evaluate(trades);
      if (space_.best() == centre) step_length /= 2;
    }
  }

  Outcome conclude(DesignSpace& space, int explored, const Outcome& optimum) {
    const Merit merit = space.merit(space.best());
    const int designs = explored + space.count();
    Outcome outcome = space.take_best_outcome();
    if (outcome.simulation) outcome.simulation->designs = designs;
    if (runner_.has_rule()) control_.stats.method = "rule";
    if (merit.fault > 0) {
      // The search is a heuristic, so it cannot prove infeasibility.
      Outcome none{.causes = outcome.is_usable() ? outcome.warnings : outcome.causes};
      none.causes.insert(none.causes.begin(),
                         locate({}, {"no-design", fmt::format("None of {} meets all conditions. Of the closest:",
                                                              format::count(designs, "design"))}));
      return none;
    }
    const bool is_total = !system_.economics.sizes_without_trade;
    const std::optional<double> bound = is_total ? optimum.bound : optimum.bound_without_trade;
    outcome.bound = bound && is_total ? std::optional(std::min(*bound, merit.cost)) : std::nullopt;
    outcome.gap = bound ? std::optional(relative_gap(merit.cost, *bound)) : std::nullopt;
    outcome.status = Status::feasible;
    return outcome;
  }

  const System& system_;
  const Operator& runner_;
  Control& control_;
  Random random_;
  int budget_;
  std::optional<Operator> coarse_;
  DesignSpace space_;
  const std::vector<SizeRange>& open_ = space_.ranges();
  Sizes spans_;  ///< For each size, the width of the first search interval above its lowest value.
};

}  // namespace

Outcome search_sizes(const System& system, const SearchPlan& plan, const Options& options) {
  require_single_block(system, "search");
  const Operator runner(plan.strategy, system);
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
