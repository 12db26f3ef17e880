#include "studies/batch/kinds/comparison.hpp"

#include <fmt/core.h>

#include <map>

namespace gridwright {
namespace {

class ComparisonStudy final : public BatchStudy {
 public:
  explicit ComparisonStudy(std::vector<SharedSystem> systems) : systems_(std::move(systems)) {}

  [[nodiscard]] Batch start() const override {
    if (systems_.size() < 2)
      refuse({}, {"bad-variation", "A comparison needs at least two scenarios.", "Name another."});
    check_point_count(static_cast<double>(systems_.size()));
    Batch batch = new_batch("compare", "comparison", Batch::Layout::side_by_side, systems_);
    batch.name.clear();
    batch.labels = {"scenario"};
    for (const SharedSystem& system : systems_) {
      if (system->economics.currency == batch.currency) continue;
      refuse(
          {system->info.origin->path, 0, "economics.currency"},
          {"wrong-currency",
           fmt::format("This is in {}, but the first scenario is in {}.", system->economics.currency, batch.currency),
           "Use one currency in all."});
    }
    return batch;
  }

  [[nodiscard]] std::vector<Point> next_points(Batch& batch, const Options& /*options*/) const override {
    if (!batch.rows.empty()) return {};
    std::map<std::string, int> uses_of_name;
    for (const SharedSystem& system : systems_) ++uses_of_name[system->info.name];
    std::vector<Point> points;
    for (std::size_t index = 0; index < systems_.size(); ++index) {
      const auto& info = systems_[index]->info;
      const bool has_own_name = !info.name.empty() && uses_of_name[info.name] == 1;
      // Each scenario is solved only once, so a warm start would save nothing.
      points.push_back(
          {.labels = {has_own_name ? info.name : info.origin->path}, .scenario = index, .uses_warm_start = false});
    }
    return points;
  }

 private:
  std::vector<SharedSystem> systems_;
};

}  // namespace

BatchStudyPointer comparison_study(std::vector<SharedSystem> systems) {
  return std::make_unique<ComparisonStudy>(std::move(systems));
}

}  // namespace gridwright
