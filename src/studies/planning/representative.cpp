#include "studies/planning/representative.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/format.hpp"
#include "model/block_results.hpp"
#include "solve/solve.hpp"
#include "studies/formulation.hpp"
#include "studies/memory_check.hpp"
#include "studies/planning/clustering.hpp"
#include "studies/planning/optimize.hpp"

namespace gridwright {
namespace {

constexpr double closeness = 0.005;

/// The series on which periods are clustered: all the program's data that vary in time.
struct Features {
  std::vector<Series> all;  ///< Each from 0 to 1.
  Series yield;             ///< The sum of those that multiply a size.
};

Features features_of(const Program& program) {
  enum class Role { side, yield, cost, upper };
  std::map<std::pair<int, Role>, std::vector<double>> found;
  const auto note = [&](Tag tag, Role role, double value) {
    if (!tag.is_linking() && value != 0 && std::isfinite(value))
      found.try_emplace({tag.family, role}, program.steps).first->second[tag.step] += value;
  };
  for (const Column& column : program.columns) {
    note(column.tag, Role::cost, column.cost);
    note(column.tag, Role::upper, column.upper);
  }
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    note(row.tag, Role::side, std::isinf(row.lower) ? row.upper : row.lower);
    for (const Entry& entry : program.entries(index))
      note(row.tag, Role::yield, program.columns[entry.column].tag.is_linking() ? std::abs(entry.value) : 0);
  }
  Features features;
  for (auto& [key, values] : found) {
    // A series that varies in only one or two steps marks the start or the end of the horizon, and is left out.
    if (std::count(values.begin(), values.end(), values[values.size() / 2]) + 2 >= std::ssize(values)) continue;
    const Series series(std::move(values));
    const Series scaled = (series - series.lowest()) / (series.highest() - series.lowest());
    // A series that repeats another, such as the yield of two equal roofs, is left out.
    if (std::any_of(features.all.begin(), features.all.end(), [&](const Series& other) {
          return (other - scaled).map([](double each) { return std::abs(each); }).highest() < 1e-9;
        }))
      continue;
    features.all.push_back(scaled);
    if (key.second == Role::yield) features.yield = features.yield + scaled;
  }
  return features;
}

class PeriodSelection {
 public:
  PeriodSelection(const System& system, const Sampling& sampling, Control& control, const Boundary& boundary)
      : system_(system),
        sampling_(sampling),
        control_(control),
        boundary_(boundary),
        periods_(system.axis.steps() / sampling.length) {
    const Model whole = formulate(system, boundary, Extent::constraints);
    features_ = features_of(whole.program());
    const Series demand = whole.block().weighted(EnergyTotal::demand, "").constant;
    const Series is_peak = demand.map([peak = demand.highest()](double each) { return each == peak ? 1 : 0; });
    keep_highest(system.outages.active);
    keep_highest(is_peak);
    if (!features_.yield.is_constant()) keep_highest(features_.yield.highest() - features_.yield);
  }

  /// Running a design on the whole horizon shows which periods were badly represented. The next round keeps those.
  Outcome run() {
    constexpr int most_rounds = 6;
    Outcome best;
    for (int round = 0; round < most_rounds && !control_.should_stop(); ++round) {
      const RepresentativePeriods selection =
          choose_periods(features_.all, periods_, sampling_.length, sampling_.count, extremes_);
      Outcome outcome = try_periods(selection);
      if (!outcome.is_usable()) return best.is_usable() ? best : outcome;
      const bool is_close = std::abs(outcome.annual_cost - outcome.estimate.value_or(Estimate()).annual_cost) <
                            closeness * std::abs(outcome.annual_cost);
      const bool has_learnt = !is_close && !is_topped_up_ && learn(outcome, selection);
      if (!best.is_usable() || outcome.objective < best.objective) best = std::move(outcome);
      if (!has_learnt) break;
    }
    return best;
  }

 private:
  [[nodiscard]] std::vector<double> sums(const Series& series) const {
    std::vector<double> each(periods_);
    for (int step = 0; step < periods_ * sampling_.length; ++step) each[step / sampling_.length] += series[step];
    return each;
  }

  bool keep_highest(const Series& series) { return keep_highest(sums(series)); }

  /// Keeps the period with the highest score as an extreme period. At most half of the chosen periods are extreme.
  bool keep_highest(std::vector<double> scores) {
    for (const int period : extremes_) scores[period] = 0;
    const auto highest = std::max_element(scores.begin(), scores.end());
    if (!(*highest > 0) || 2 * std::ssize(extremes_) >= sampling_.count) return false;
    extremes_.push_back(static_cast<int>(highest - scores.begin()));
    return true;
  }

  /// Keeps the two periods whose demand, at marginal prices, is worth most above that of their representatives.
  bool learn(const Outcome& outcome, const RepresentativePeriods& selection) {
    Series worth;
    for (const ResultSeries& series : outcome.dispatch.columns()) {
      if (series.role != FlowRole::served) continue;
      const Series lost = outcome.dispatch.sum(series.owner, FlowRole::lost_load);
      worth = worth + (series.values + lost) * outcome.dispatch.series(system_.buses[series.bus].name, "price") +
              sampling_.unserved_price * lost;
    }
    const std::vector<double> own = sums(worth);
    std::vector<double> beyond(periods_);
    for (int period = 0; period < periods_; ++period)
      beyond[period] = own[period] - own[selection.chosen[selection.represented_by[period]]];
    const bool has_kept = keep_highest(beyond);
    keep_highest(beyond);
    return has_kept;
  }

  Outcome run_whole(System design) {
    design.sampling.reset();
    design.economics.shortfall_price = sampling_.unserved_price;
    Outcome outcome = find_optimum(design, control_, boundary_);
    if (outcome.status != Status::infeasible || design.limits.empty()) return outcome;
    for (Limit& limit : design.limits) limit.is_imposed = false;
    return find_optimum(design, control_, boundary_);
  }

  /// A few days cannot show how long a lull lasts. So the continuous sizes are optimised again, and may only grow.
  Outcome top_up(System design) {
    const std::string name = "sampled size";
    Diagnostics none;
    for (const SizeRange& size : system_.sizes) {
      if (!system_.is_open(size) || size.unit) continue;
      Record floor{.name = name, .is_map = true};
      floor.entry("over").word = "step";
      floor.entry("sizes").set(size.name, 1);
      floor.set("min", design.design.extract(size.name).mapped());
      design.constraints.emplace_back(floor, none);
    }
    control_.phase = "enlarging the design on the whole horizon";
    Outcome outcome = run_whole(std::move(design));
    std::erase_if(outcome.limits, [&](const LimitState& limit) { return limit.name == "constraints." + name; });
    return outcome;
  }

  Outcome try_periods(const RepresentativePeriods& selection) {
    control_.phase = "sizing on representative periods";
    const Model model = formulate(system_, Block{TimeSlice(system_.axis, selection), boundary_});
    // The levels that link the periods are too many linking columns for the staged solver.
    const Solver asked = control_.options.solver;
    control_.options.solver = Solver::highs;
    const Solution solution = solve(model.program(), control_);
    control_.options.solver = asked;
    if (!solution.is_usable()) return {.status = solution.status};

    System design = system_;
    const Dispatch chosen = read_dispatch(model.block(), solution.values);
    for (const ChosenSize& size : chosen.sizes()) design.design[size.name] = size.total;
    control_.phase = "running the design on the whole horizon";
    Outcome outcome = run_whole(design);
    if (!outcome.is_usable()) return outcome;
    const double as_chosen = outcome.annual_cost;
    if (value_of(outcome.indicators, "unserved").value_or(0) * sampling_.unserved_price >
        closeness * std::abs(as_chosen)) {
      Outcome larger = top_up(std::move(design));
      if (larger.is_usable() && larger.annual_cost < as_chosen - 1e-6 * std::abs(as_chosen)) {
        outcome = std::move(larger);
        is_topped_up_ = true;
        outcome.warnings.push_back(
            locate({.field = "time.representative"},
                   {"topped-up", fmt::format("The periods' own design falls short, and would cost {} {} a year. Its "
                                             "sizes were enlarged on the whole horizon.",
                                             format::number(as_chosen, 6), system_.economics.currency)}));
      }
    }
    outcome.status = Status::feasible;
    outcome.bound = outcome.gap = std::nullopt;
    Estimate& estimate = outcome.estimate.emplace(Estimate{solution.objective / model.years(), selection.length});
    for (int index = 0; index < std::ssize(selection.chosen); ++index) {
      estimate.periods.push_back(
          {selection.chosen[index] * selection.length,
           static_cast<int>(std::count(selection.represented_by.begin(), selection.represented_by.end(), index)),
           std::find(extremes_.begin(), extremes_.end(), selection.chosen[index]) != extremes_.end()});
    }
    return outcome;
  }

  const System& system_;
  const Sampling& sampling_;
  Control& control_;
  const Boundary& boundary_;
  int periods_;
  Features features_;
  std::vector<int> extremes_;
  bool is_topped_up_ = false;
};

}  // namespace

Outcome optimum_by_representative_periods(const System& system, const Sampling& sampling, Control& control,
                                          const Boundary& boundary) {
  // Each design is run on the whole horizon, which has to fit as well.
  System design = system;
  for (const SizeRange& size : system.sizes) {
    if (system.is_open(size)) design.design[size.name] = std::min(size.highest, size.existing + size.unit.value_or(1));
  }
  require_memory_for(design, control.options);
  Outcome outcome = PeriodSelection(system, sampling, control, boundary).run();
  if (outcome.status == Status::infeasible || outcome.status == Status::unbounded) {
    // Only the whole horizon can prove that the system is infeasible or unbounded.
    System whole = system;
    whole.sampling.reset();
    outcome = find_optimum(whole, control, boundary);
    outcome.warnings.push_back(locate(
        {.field = "time.representative"},
        {"sample-failed", "The representative periods gave no design that runs, so the whole horizon was optimised."}));
  }
  for (const LimitState& limit : outcome.limits) {
    if (!limit.is_met)
      outcome.warnings.push_back(locate(
          {.field = "limits." + limit.name},
          {"limit-missed", "On the whole horizon, this design misses the limit.", "Use more representative periods."}));
  }
  return outcome;
}

}  // namespace gridwright
