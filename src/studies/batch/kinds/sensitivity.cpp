#include "studies/batch/kinds/sensitivity.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "input/series/data_files.hpp"

namespace gridwright {
namespace {

Design design_in(const BatchRow& row) {
  Design design;
  for (const Indicator& figure : row.figures) {
    if (figure.name.starts_with(design_prefix))
      design.emplace(figure.name.substr(design_prefix.size()), figure.value.value_or(0));
  }
  return design;
}

class SensitivityStudy final : public BatchStudy {
 public:
  SensitivityStudy(SharedSystem base, SensitivityPlan plan) : base_(std::move(base)), plan_(std::move(plan)) {}

  [[nodiscard]] Batch start() const override {
    const std::size_t path_count = paths().size();
    check_point_count(static_cast<double>(path_count * changes().size()));
    Batch batch = new_batch("sensitivity", "sensitivity", Batch::Layout::tornado, {base_});
    batch.labels = {"field", "change"};
    batch.remark = plan_.frozen ? "The sizes stay as they are, and only the operation adapts."
                                : "Sizes and operation are optimised again at each point.";
    return batch;
  }

  [[nodiscard]] std::vector<Point> next_points(Batch& batch, const Options& /*options*/) const override {
    if (batch.rows.empty()) {
      check_given_paths();
      return {Point{.labels = {"base", "0%"}}};
    }
    if (batch.rows.size() > 1 || !batch.rows.front().is_usable()) return {};
    const std::optional<Design> sizes = plan_.frozen ? std::optional(design_in(batch.rows.front())) : std::nullopt;
    std::vector<Point> points;
    for (const std::string& path : paths()) {
      for (const double change : changes()) {
        points.push_back({.labels = {path, quantity_text(100 * change, "%")},
                          .overrides = {fmt::format("{}*={:.12g}", path, 1 + change)},
                          .frozen_sizes = sizes});
      }
    }
    return points;
  }

 private:
  [[nodiscard]] std::vector<std::string> paths() const {
    if (!plan_.vary.empty()) return plan_.vary;
    std::vector<std::string> usual = base_->info.prices;
    if (base_->economics.discount_rate != 0) usual.emplace_back("economics.discount_rate");
    if (usual.empty())
      refuse({}, {"bad-variation", "The scenario has no prices to vary.", "Name fields with --vary PATH."});
    return usual;
  }

  [[nodiscard]] std::set<double> changes() const {
    std::set<double> both_ways;
    for (const double change : plan_.by) {
      if (!(change > 0 && change <= 1))
        refuse({"--by"}, {"out-of-range", "A change has to be above 0 and at most 100%.",
                          "Write it as 20%; it is tried up and down."});
      both_ways.insert({-change, change});
    }
    return both_ways;
  }

  /// A mistyped path is bad input, and should not show up as a failed point.
  void check_given_paths() const {
    const auto cache = std::make_shared<SeriesCache>();
    for (const std::string& path : plan_.vary) {
      if (contains(path, "="))
        refuse({"--vary", 0, path}, {"bad-variation", "A sensitivity takes a path without values.",
                                     "Set the changes with --by, or use sweep."});
      system_at({.overrides = {path + "*=0.999"}}, *base_, cache);
    }
  }

  SharedSystem base_;
  SensitivityPlan plan_;
};

}  // namespace

BatchStudyPointer sensitivity_study(SharedSystem base, SensitivityPlan plan) {
  return std::make_unique<SensitivityStudy>(std::move(base), std::move(plan));
}

}  // namespace gridwright
