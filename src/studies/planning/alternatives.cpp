#include "studies/planning/alternatives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "core/threads.hpp"
#include "results/accounting.hpp"
#include "results/member_totals.hpp"
#include "solve/solve.hpp"
#include "studies/planning/optimize.hpp"
#include "studies/resilience/survival_design.hpp"
#include "studies/scenario_tree/extensive_form.hpp"
#include "studies/scenario_tree/information.hpp"

namespace gridwright {
namespace {

void check_alternatives(const System& system, const AlternativesPlan& plan) {
  if (!(plan.slack > 0 && plan.slack <= 1))
    refuse({"--slack"}, {"out-of-range", "This has to be above 0 and at most 100%.", "Write it as 5%."});
  if (plan.designs < 0 || plan.designs > most::alternatives)
    refuse({"--designs"}, {"past-limit", fmt::format("This has to be from 0 to the limit of {}.", most::alternatives),
                           "Ask for fewer."});
  const auto refuse_key = [&](const std::string& section, const std::string& key, const std::string& reason,
                              const std::string& fix) {
    const Node* map = system.info.origin->tree.find(section);
    const Node* entry = map != nullptr ? map->find(key) : nullptr;
    const std::string field = section + "." + key;
    refuse(
        entry != nullptr ? entry->place(field) : Place{.field = field},
        {"not-applicable", fmt::format("alternatives needs one program for the whole design, but {}.", reason), fix});
  };
  if (system.tree && system.tree->is_myopic)
    refuse_key("pathway", "foresight", "a myopic pathway solves one for each stage", "Use foresight: perfect.");
  if (has_survival_limit(system))
    refuse_key("limits", "outage_survival", "outage_survival is checked outside the program",
               "Give outages.periods instead.");
  if (system.economics.sizes_without_trade)
    refuse_key("economics", "objective", "without_trade solves one for the sizes and one for the dispatch",
               "Use objective: total.");
  if (system.sampling)
    refuse_key("time", "representative", "representative periods only estimate the cost", "Remove them.");
  if (std::none_of(system.sizes.begin(), system.sizes.end(),
                   [&](const SizeRange& size) { return system.is_open(size); }))
    refuse({system.info.origin->path}, {"not-applicable", "No size is left to choose, so there are no alternatives.",
                                        "Give a size its capex and life, and leave out --sizes."});
}

class AlternativeSearch {
 public:
  AlternativeSearch(const System& system, const AlternativesPlan& plan, const Outcome& optimum, const Control& control)
      : system_(system),
        plan_(plan),
        optimum_(optimum),
        control_(control),
        blocks_(system),
        form_(blocks_, blocks_.whole()),
        most_objective_(optimum.objective + std::max(plan.slack * std::abs(optimum.objective), tolerance_of(optimum))),
        capped_(form_.program()),
        found_{plan.slack, most_objective_ / system.axis.year_share()} {
    list_sizes();
    cap_cost();
  }

  Alternatives run() {
    const auto count = static_cast<int>(sums_.size());
    std::vector<Candidate> extremes(2 * sums_.size());
    share_out(2 * count, control_.options.threads, [&](int index) {
      std::vector<double> direction(count);
      direction[index / 2] = (index % 2 == 0 ? -1 : 1) / scale(index / 2);
      with_threads(1, [&] { extremes[index] = furthest(direction); });
    });
    for (int index = 0; index < 2 * count; ++index) {
      Alternatives::Range& range = found_.ranges[index / 2];
      if (extremes[index].status == Status::unbounded) range.highest = infinity;
      range.is_proven =
          range.is_proven && (extremes[index].status == Status::optimal || extremes[index].status == Status::unbounded);
      widen_ranges(extremes[index]);
    }
    std::erase_if(extremes, [](const Candidate& each) { return each.sizes.empty(); });
    choose_designs(std::move(extremes));
    return std::move(found_);
  }

 private:
  struct Candidate {
    Status status = Status::stopped;
    std::vector<double> sizes;  ///< Empty if there is no solution.
    Design design;
  };

  /// Calls `visit` for each size that is open in a stage, with its part of the program.
  template <class Visit>
  void visit_open_sizes(Visit visit) const {
    for (const ExtensiveForm::Part& part : form_.parts()) {
      for (const BlockModel::ReportedSize& size : part.model->sizes) {
        if (part.scenario == 0 && size.size.dimension != Dimension::count && !size.capacity->total.is_known())
          visit(part, size);
      }
    }
  }

  /// A community's sizes are summed by the kind of device, since its members could stand in for each other.
  void list_sizes() {
    const std::map<std::string, std::string> devices = device_names(system_);
    visit_open_sizes([&](const ExtensiveForm::Part& part, const BlockModel::ReportedSize& reported) {
      const ChosenSize& size = reported.size;
      std::string name = devices.at(size.owner) + size.name.substr(size.owner.size());
      if (const std::optional<Stage>& stage = part.model->economics.stage)
        name = fmt::format("{}.{}", stage->year, name);
      std::vector<Alternatives::Range>& ranges = found_.ranges;
      const auto index = static_cast<std::size_t>(
          std::find_if(ranges.begin(), ranges.end(), [&](const auto& range) { return range.name == name; }) -
          ranges.begin());
      if (index == ranges.size()) {
        ranges.push_back({name, size.dimension});
        sums_.emplace_back();
      }
      const Outcome& stage = system_.tree ? optimum_.breakdown.stages[part.stage] : optimum_;
      ranges[index].lowest = ranges[index].highest = ranges[index].optimum += stage.dispatch.size(size.name);
      sums_[index].add(reported.capacity->standing + reported.capacity->addition.amount, 1, 1);
    });
  }

  void cap_cost() {
    LinearSum cost{capped_.offset};
    double dearest = 0;
    for (int column = 0; column < capped_.column_count(); ++column)
      dearest = std::max(dearest, std::abs(capped_.columns[column].cost));
    const double unit = dearest > 0 ? dearest : 1;
    cost.constant /= unit;
    for (int column = 0; column < capped_.column_count(); ++column) {
      if (capped_.columns[column].cost != 0) cost.entries.push_back({column, capped_.columns[column].cost / unit});
    }
    cost.add_row(capped_, {capped_.add_family({.owner = "alternatives", .name = "cost", .repeats_objective = true})},
                 most_objective_ / unit);
  }

  /// What a size is measured against before its range is known.
  [[nodiscard]] double scale(int size) const {
    return std::max({found_.ranges[size].optimum, value_of(optimum_.indicators, "peak_demand").value_or(0), 1e-3});
  }

  /// The design that goes furthest in a direction. The cost stays in the objective with a small weight, because an
  /// interior-point method needs it to settle the operation. That stops a size short by less than 1e-5 of its scale.
  [[nodiscard]] Candidate furthest(const std::vector<double>& direction) const {
    Program program = capped_;
    const double weight = 1e5 * (most_objective_ - optimum_.objective);
    double size_of_terms = 0;
    for (std::size_t size = 0; size < sums_.size(); ++size) {
      sums_[size].add_to_objective(program, -weight * direction[size]);
      size_of_terms += weight * direction[size] * scale(static_cast<int>(size));
    }
    // The gap is then relative to the sizes, even where they end at zero.
    program.offset -= size_of_terms;
    Control own = control_.aside();
    own.work_limit = std::max(control_.stats.work, 2 * work_of_a_second);
    Solution solution = solve(program, own);
    Candidate candidate{solution.status};
    if (!solution.is_usable()) return candidate;
    form_.round_additions(solution.values);
    for (const LinearSum& sum : sums_) candidate.sizes.push_back(sum.value(solution.values));
    visit_open_sizes([&](const ExtensiveForm::Part& part, const BlockModel::ReportedSize& size) {
      const double added = size.capacity->addition.amount.value(solution.values, 0);
      const std::optional<Stage>& stage = part.model->economics.stage;
      candidate.design[stage ? addition_name(stage->year, size.size.name) : size.size.name] =
          stage ? added : added + size.capacity->standing.constant[0];
    });
    return candidate;
  }

  void widen_ranges(const Candidate& candidate) {
    for (std::size_t size = 0; size < candidate.sizes.size(); ++size) {
      Alternatives::Range& range = found_.ranges[size];
      range.lowest = std::min(range.lowest, candidate.sizes[size]);
      range.highest = std::max(range.highest, candidate.sizes[size]);
    }
  }

  /// Differences between designs count as shares of this. A size without an end, or without any room, does not count.
  [[nodiscard]] double width(std::size_t size) const {
    const double room = found_.ranges[size].highest - found_.ranges[size].lowest;
    return room > 1e-5 * scale(static_cast<int>(size)) ? room : infinity;
  }

  [[nodiscard]] double distance_to_nearest(const Candidate& candidate,
                                           const std::vector<std::vector<double>>& chosen) const {
    double nearest = infinity;
    for (const std::vector<double>& other : chosen) {
      double squares = 0;
      for (std::size_t size = 0; size < other.size(); ++size)
        squares += std::pow((candidate.sizes[size] - other[size]) / width(size), 2);
      nearest = std::min(nearest, std::sqrt(squares));
    }
    return nearest;
  }

  /// Tries to move a candidate further, along the line from the middle of the chosen designs through it.
  [[nodiscard]] Candidate pushed_away(const Candidate& candidate,
                                      const std::vector<std::vector<double>>& chosen) const {
    std::vector<double> direction(sums_.size());
    for (const std::vector<double>& other : chosen) {
      for (std::size_t size = 0; size < other.size(); ++size)
        direction[size] +=
            (candidate.sizes[size] - other[size]) / std::pow(width(size), 2) / static_cast<double>(chosen.size());
    }
    const Candidate further = furthest(direction);
    const bool is_further =
        !further.sizes.empty() && distance_to_nearest(further, chosen) > distance_to_nearest(candidate, chosen);
    return is_further ? further : candidate;
  }

  /// Takes, one after another, the candidate that is furthest from the optimum and from all that were taken before.
  void choose_designs(std::vector<Candidate> candidates) {
    constexpr double least_distance = 0.05;
    std::vector<std::vector<double>> chosen(1);
    for (const Alternatives::Range& range : found_.ranges) chosen.front().push_back(range.optimum);
    while (std::ssize(found_.designs) < plan_.designs && !candidates.empty()) {
      const auto next =
          std::max_element(candidates.begin(), candidates.end(), [&](const Candidate& one, const Candidate& other) {
            return distance_to_nearest(one, chosen) < distance_to_nearest(other, chosen) - 1e-6;
          });
      if (distance_to_nearest(*next, chosen) < least_distance) return;
      const Candidate taken = pushed_away(*next, chosen);
      candidates.erase(next);
      if (!operate(taken)) continue;
      chosen.push_back(taken.sizes);
      widen_ranges(taken);
    }
  }

  /// Adds the design with the cost of its cheapest operation, unless that is not found within the slack.
  bool operate(const Candidate& candidate) {
    System fixed = system_;
    freeze_sizes(fixed, candidate.design);
    Control own = control_.finishing("").aside();
    own.work_limit = std::max(control_.stats.work, 2 * work_of_a_second);
    Outcome operated = find_optimum(fixed, own);
    if (!operated.is_usable() || operated.objective > most_objective_ + tolerance_of(operated)) return false;
    found_.designs.push_back({candidate.sizes, fixed.design, operated.annual_cost, std::move(operated.indicators)});
    return true;
  }

  const System& system_;
  const AlternativesPlan& plan_;
  const Outcome& optimum_;
  const Control& control_;
  LinkedBlocks blocks_;
  ExtensiveForm form_;
  double most_objective_;
  Program capped_;  ///< The system's program with a limit on its cost.
  Alternatives found_;
  std::vector<LinearSum> sums_;  ///< The size of each range.
};

}  // namespace

Outcome find_alternatives(const System& system, const AlternativesPlan& plan, const Options& options) {
  check_alternatives(system, plan);
  return run_study(system, options, [&](Control& control) {
    const std::optional<double> time_limit = control.options.time_limit;
    if (time_limit) control.options.time_limit = *time_limit / 3;
    Outcome outcome = explained_optimum(system, control);
    control.options.time_limit = time_limit;
    if (outcome.status == Status::stopped && time_limit && !control.should_stop())
      outcome = explained_optimum(system, control);
    if (!outcome.is_usable()) return outcome;
    if (time_limit) control.begin_long_search();
    control.phase = "looking for alternatives";
    control.report({}, true);
    const Alternatives& found = outcome.alternatives.emplace(AlternativeSearch(system, plan, outcome, control).run());
    std::vector<std::string> unproven;
    for (const Alternatives::Range& range : found.ranges) {
      if (!range.is_proven) unproven.push_back(range.name);
    }
    if (!unproven.empty()) {
      outcome.warnings.push_back(locate(
          {},
          {"range-not-proven", fmt::format("The range of {} may be wider than was found.", list_of(unproven, "and")),
           "Allow more time, or a wider --gap."}));
    }
    add_value_of_information(system, outcome, control);
    return outcome;
  });
}

}  // namespace gridwright
