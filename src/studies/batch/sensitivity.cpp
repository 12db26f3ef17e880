#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "studies/batch/runner.hpp"
#include "studies/batch/variation.hpp"

namespace gridwright {
namespace {

std::vector<std::string> default_paths(const System& system) {
  std::vector<std::string> paths = system.info.prices;
  if (system.economics.discount_rate != 0) paths.emplace_back("economics.discount_rate");
  if (paths.empty())
    refuse({}, {"bad-variation", "The scenario has no prices to vary.", "Name fields with --vary PATH."});
  return paths;
}

}  // namespace

Batch run_sensitivity(const SharedSystem& base, const SensitivityPlan& plan, const StudyOptions& options) {
  const std::vector<std::string> paths = plan.vary.empty() ? default_paths(*base) : plan.vary;
  std::set<double> changes;
  for (const double change : plan.by) {
    if (!(change > 0 && change <= 1))
      refuse({"--by"}, {"out-of-range", "A change has to be above 0 and at most 100%.",
                        "Write it as 20%; it is tried up and down."});
    changes.insert({-change, change});
  }
  check_point_count(static_cast<double>(paths.size() * changes.size()));
  Runner runner(Batch::Kind::sensitivity, {base}, options);
  for (const std::string& path : plan.vary) {
    if (path.find('=') != std::string::npos)
      refuse({"--vary", 0, path}, {"bad-variation", "A sensitivity takes a path without values.",
                                   "Set the changes with --by, or use sweep."});
    static_cast<void>(runner.vary({path + "*=0.999"}));  // a slip in a path is bad input, not a failed point
  }
  runner.batch.labels = {"field", "change"};
  runner.batch.remark = plan.frozen ? "The sizes stay as they are, and only the operation adapts."
                                    : "Sizes and operation are optimised again at each point.";
  runner.run({{{"base", "0%"}, [&] { return *base; }}});
  const BatchRow unchanged = runner.batch.findings.front();
  if (!unchanged.is_usable()) return std::move(runner.batch);

  std::vector<Point> points;
  for (const std::string& path : paths) {
    for (const double change : changes) {
      points.push_back({{path, quantity_text(100 * change, "%")}, [&, change] {
                          System system = runner.vary({fmt::format("{}*={:.12g}", path, 1 + change)});
                          for (const SizeRange& size : system.sizes) {
                            if (plan.frozen && size.is_chosen)
                              system.design[size.name] =
                                  std::clamp(unchanged.figure(std::string(design_prefix) + size.name).value_or(0),
                                             size.lowest, size.highest);
                          }
                          return system;
                        }});
    }
  }
  runner.run(points);
  return std::move(runner.batch);
}

}  // namespace gridwright
