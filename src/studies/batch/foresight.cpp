#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "rules/controller.hpp"
#include "solve/solution.hpp"
#include "studies/batch/runner.hpp"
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
      // The first rule needs nothing but what all do.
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

}  // namespace

Batch run_foresight(const SharedSystem& base, const ForesightPlan& plan, const StudyOptions& options) {
  require_settled_sizes(*base);
  Runner runner(Batch::Kind::foresight, {base}, options);
  Batch& batch = runner.batch;
  batch.labels = {"strategy"};
  batch.remark = "All start from the same levels and may end at any, so that they compare.";
  System system = *base;
  system.ends = Ends::free;
  const std::vector<Diagnostic> shared = formulate_assets(system).warnings();
  batch.warnings.insert(batch.warnings.end(), shared.begin(), shared.end());

  std::vector<Point> points;
  const auto add = [&](std::string label, const std::optional<Strategy>& strategy) {
    if (strategy) {
      [[maybe_unused]] const Operator checked(*strategy, system.axis);
    }
    points.push_back({{std::move(label)}, [&] { return system; }, strategy});
  };
  for (const std::string& rule : plan.rules.empty() ? suitable_rules(system, batch.warnings) : plan.rules)
    add(rule, Strategy{rule});
  for (const double hours : plan.windows.empty() ? usual_windows(system.axis) : plan.windows)
    add("window " + format::duration(hours),
        Strategy{"", hours, std::min(hours, plan.commit.value_or(system.axis.step_hours()))});
  add("full foresight", std::nullopt);
  check_point_count(static_cast<double>(points.size()));
  runner.run(points);

  const std::optional<double> best = batch.findings.back().figure("annual_cost");
  for (BatchRow& finding : batch.findings) {
    if (!best || !finding.is_usable()) continue;
    const double extra = finding.figure("annual_cost").value_or(0) - *best;
    finding.figures.insert(finding.figures.begin() + 1, {"extra_cost", "Above full foresight", "¤/a",
                                                         std::abs(extra) > linear_gap * std::abs(*best) ? extra : 0});
  }
  return std::move(batch);
}

}  // namespace gridwright
