#include "studies/planning/representative.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/format.hpp"
#include "studies/formulation.hpp"
#include "studies/planning/clustering.hpp"
#include "studies/planning/optimize.hpp"
#include "studies/planning/self_sufficiency.hpp"

namespace gridwright {
namespace {

constexpr double closeness = 0.005;

/// All that varies in time, as the program holds it.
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
    // What stands out in a step or two is the start or the end of the horizon.
    if (std::count(values.begin(), values.end(), values[values.size() / 2]) + 2 >= std::ssize(values)) continue;
    const Series series(std::move(values));
    const Series scaled = (series - series.lowest()) / (series.highest() - series.lowest());
    // Members with the same roof, or two sides of one price, say the same.
    if (std::any_of(features.all.begin(), features.all.end(), [&](const Series& other) {
          return (other - scaled).map([](double each) { return std::abs(each); }).highest() < 1e-9;
        }))
      continue;
    features.all.push_back(scaled);
    if (key.second == Role::yield) features.yield = features.yield + scaled;
  }
  return features;
}

class Sampler {
 public:
  Sampler(const System& system, const Sampling& sampling, Control& control)
      : system_(system), sampling_(sampling), control_(control), stretches_(system.axis.steps() / sampling.length) {
    const Model whole = formulate_assets(system);
    features_ = features_of(whole.program());
    const Series demand = whole.tallied(EnergyTotal::demand, "").constant;
    const Series is_peak = demand.map([peak = demand.highest()](double each) { return each == peak ? 1 : 0; });
    keep_highest(system.outages.active);
    keep_highest(is_peak);
    if (!features_.yield.is_constant()) keep_highest(features_.yield.highest() - features_.yield);
  }

  /// A design shows on the whole horizon which stretches the sample has misjudged, so the next keeps those.
  Outcome run() {
    constexpr int most_rounds = 6;
    Outcome best;
    for (int round = 0; round < most_rounds && !control_.should_stop(); ++round) {
      const Sample sample = take_sample(features_.all, stretches_, sampling_.length, sampling_.count, extremes_);
      Outcome outcome = try_sample(sample);
      if (!outcome.is_usable()) return best.is_usable() ? best : outcome;
      const bool is_close = std::abs(outcome.annual_cost - outcome.estimate.value_or(Estimate()).annual_cost) <
                            closeness * std::abs(outcome.annual_cost);
      const bool has_learnt = !is_close && !is_topped_up_ && learn(outcome, sample);
      if (!best.is_usable() || outcome.objective < best.objective) best = std::move(outcome);
      if (!has_learnt) break;
    }
    return best;
  }

 private:
  [[nodiscard]] std::vector<double> sums(const Series& series) const {
    std::vector<double> each(stretches_);
    for (int step = 0; step < stretches_ * sampling_.length; ++step) each[step / sampling_.length] += series[step];
    return each;
  }

  bool keep_highest(const Series& series) { return keep_highest(sums(series)); }

  /// Extremes take at most half of the sample.
  bool keep_highest(std::vector<double> scores) {
    for (const int stretch : extremes_) scores[stretch] = 0;
    const auto highest = std::max_element(scores.begin(), scores.end());
    if (!(*highest > 0) || 2 * std::ssize(extremes_) >= sampling_.count) return false;
    extremes_.push_back(static_cast<int>(highest - scores.begin()));
    return true;
  }

  /// Keeps the stretches whose demand is worth the most beyond that of their stand-ins, at marginal prices.
  bool learn(const Outcome& outcome, const Sample& sample) {
    Series worth;
    for (const ResultSeries& trace : outcome.dispatch.traces()) {
      if (trace.sign != 0 && trace.name == "served") {
        worth = worth +
                (trace.values + outcome.dispatch.trace(trace.owner, "unserved")) *
                    outcome.dispatch.trace(system_.buses[trace.bus].name, "price") +
                sampling_.unserved_price * outcome.dispatch.trace(trace.owner, "unserved");
      }
    }
    const std::vector<double> own = sums(worth);
    std::vector<double> beyond(stretches_);
    for (int stretch = 0; stretch < stretches_; ++stretch)
      beyond[stretch] = own[stretch] - own[sample.chosen[sample.stands_for[stretch]]];
    const bool has_kept = keep_highest(beyond);
    keep_highest(beyond);
    return has_kept;
  }

  Outcome run_whole(System design) {
    design.sampling.reset();
    design.economics.shortfall_price = sampling_.unserved_price;
    Outcome outcome = find_optimum(design, control_);
    if (outcome.status != Status::infeasible || design.limits.empty()) return outcome;
    for (Limit& limit : design.limits) limit.is_imposed = false;
    return find_optimum(design, control_);
  }

  /// No few days show how long a lull lasts. So the sizes that are not in whole units may grow to meet it.
  Outcome top_up(System design) {
    const std::string name = "sampled size";
    Diagnostics none;
    for (const SizeRange& size : system_.sizes) {
      if (!size.is_chosen || size.unit || system_.design.contains(size.name)) continue;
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

  Outcome try_sample(const Sample& sample) {
    control_.phase = "sizing on representative periods";
    const Model model = formulate(system_, Window(system_.axis, sample));
    // The levels that link the stretches are too many to be the staged solver's border.
    const Solver asked = control_.options.solver;
    control_.options.solver = Solver::highs;
    const Solution solution = solve_with_limits(system_, model, control_);
    control_.options.solver = asked;
    if (!solution.is_usable()) return {.status = solution.status};

    System design = system_;
    const Dispatch chosen = model.read(solution.values, {});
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
    Estimate& estimate =
        outcome.estimate.emplace(Estimate{solution.objective / model.axis().year_share(), sample.length});
    for (int index = 0; index < std::ssize(sample.chosen); ++index) {
      estimate.stretches.push_back(
          {sample.chosen[index] * sample.length,
           static_cast<int>(std::count(sample.stands_for.begin(), sample.stands_for.end(), index)),
           std::find(extremes_.begin(), extremes_.end(), sample.chosen[index]) != extremes_.end()});
    }
    return outcome;
  }

  const System& system_;
  const Sampling& sampling_;
  Control& control_;
  int stretches_;
  Features features_;
  std::vector<int> extremes_;
  bool is_topped_up_ = false;
};

}  // namespace

Outcome optimum_by_sample(const System& system, const Sampling& sampling, Control& control) {
  Outcome outcome = Sampler(system, sampling, control).run();
  if (outcome.status == Status::infeasible || outcome.status == Status::unbounded) {
    // Only the whole horizon can say so.
    System whole = system;
    whole.sampling.reset();
    outcome = find_optimum(whole, control);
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
