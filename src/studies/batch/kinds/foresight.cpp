#include "studies/batch/kinds/foresight.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "input/planning/scenario_tree.hpp"
#include "rules/controller.hpp"
#include "solve/solution.hpp"
#include "studies/formulation.hpp"
#include "studies/operation/rule_run.hpp"
#include "studies/operation/simulate.hpp"

namespace gridwright {
namespace {

std::vector<std::string> suitable_rules(const System& system, std::vector<Diagnostic>& warnings) {
  std::vector<std::string> names;
  for (const std::string_view name : Rule::names) {
    try {
      const Devices devices = devices_of(system, system.design);
      const Rule rule = Rule::parse(std::string(name));
      rule.check(devices);
      const Controller fits(devices, system.buses, rule);
      names.emplace_back(name);
    } catch (const InputError& error) {
      // The first rule needs only what every rule needs. If it does not fit, none does.
      if (!names.empty()) continue;
      warnings.push_back(locate({}, {"rule-unfit", "No rule is tried. " + error.faults().front().message}));
      break;
    }
  }
  return names;
}

std::vector<double> usual_windows(const TimeAxis& axis) {
  std::vector<double> windows{axis.step_hours()};
  for (const double hours : {6, 12, 24, 48}) {
    const int steps = axis.steps_covering(hours);
    if (steps < axis.steps() && steps * axis.step_hours() > windows.back())
      windows.push_back(steps * axis.step_hours());
  }
  return windows;
}

class ForesightStudy final : public BatchStudy {
 public:
  ForesightStudy(SharedSystem base, ForesightPlan plan) : base_(std::move(base)), plan_(std::move(plan)) {}

  [[nodiscard]] Batch start() const override {
    require_single_block(*base_, "foresight");
    require_fixed_sizes(*base_);
    Batch batch = new_batch("foresight", "what foresight is worth", Batch::Layout::strategies, {base_});
    batch.labels = {"strategy"};
    batch.remark = "All start from the same levels and may end at any, so that they compare.";
    return batch;
  }

  [[nodiscard]] std::vector<Point> next_points(Batch& batch, const Options& /*options*/) const override {
    if (!batch.rows.empty()) return {};
    Point common{.has_free_ends = true};
    const System system = system_at(common, *base_, nullptr);
    const std::vector<Diagnostic> shared =
        formulate(system, Boundary(), Extent::constraints).block().annotations.warnings;
    batch.warnings.insert(batch.warnings.end(), shared.begin(), shared.end());
    for (const Diagnostic& warning : shared) common.known_warnings.push_back(warning.text());

    std::vector<Point> points;
    const auto add = [&](std::string label, const std::optional<Strategy>& strategy) {
      if (strategy) {
        [[maybe_unused]] const Operator checked(*strategy, system);
      }
      Point& point = points.emplace_back(common);
      point.labels = {std::move(label)};
      point.strategy = strategy;
    };
    for (const std::string& rule : plan_.rules.empty() ? suitable_rules(system, batch.warnings) : plan_.rules)
      add(rule, Strategy{rule});
    for (const double hours : plan_.windows.empty() ? usual_windows(system.axis) : plan_.windows)
      add("window " + format::duration(hours),
          Strategy{"", hours, plan_.commit ? std::optional(std::min(hours, *plan_.commit)) : std::nullopt});
    add("full foresight", std::nullopt);
    check_point_count(static_cast<double>(points.size()));
    return points;
  }

  void finish(Batch& batch) const override {
    const std::optional<double> best = batch.rows.back().figure("annual_cost");
    for (BatchRow& row : batch.rows) {
      if (!best || !row.is_usable()) continue;
      const double extra = row.figure("annual_cost").value_or(0) - *best;
      row.figures.insert(row.figures.begin() + 1, {"extra_cost", "Above full foresight", "¤/a",
                                                   std::abs(extra) > linear_gap * std::abs(*best) ? extra : 0});
    }
  }

 private:
  SharedSystem base_;
  ForesightPlan plan_;
};

}  // namespace

BatchStudyPointer foresight_study(SharedSystem base, ForesightPlan plan) {
  return std::make_unique<ForesightStudy>(std::move(base), std::move(plan));
}

}  // namespace gridwright
