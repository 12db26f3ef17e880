#include <fmt/core.h>

#include <algorithm>

#include "studies/batch/runner.hpp"

namespace gridwright {

Batch run_comparison(const std::vector<SharedSystem>& systems, const StudyOptions& options) {
  if (systems.size() < 2) refuse({}, {"bad-variation", "A comparison needs at least two scenarios.", "Name another."});
  check_point_count(static_cast<double>(systems.size()));
  Runner runner(Batch::Kind::compare, systems, options);
  runner.batch.name.clear();
  runner.batch.labels = {"scenario"};
  std::vector<Point> points;
  for (const SharedSystem& system : systems) {
    if (system->economics.currency != runner.batch.currency) {
      refuse({system->info.origin->path, 0, "economics.currency"},
             {"wrong-currency",
              fmt::format("This is in {}, but the first scenario is in {}.", system->economics.currency,
                          runner.batch.currency),
              "Use one currency in all."});
    }
    const auto namesakes = std::count_if(systems.begin(), systems.end(), [&](const SharedSystem& other) {
      return other->info.name == system->info.name;
    });
    points.push_back({{system->info.name.empty() || namesakes > 1 ? system->info.origin->path : system->info.name},
                      [system] { return *system; }});
  }
  runner.run(points);
  return std::move(runner.batch);
}

}  // namespace gridwright
