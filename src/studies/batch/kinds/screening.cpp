#include "studies/batch/kinds/screening.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/technologies.hpp"

namespace gridwright {

namespace {

Batch screen(const std::string& path, const std::vector<std::string>& overrides) {
  const Screening screening = read_screening(path, overrides);
  Batch batch{.study = "lcoe",
              .title = "levelised costs",
              .layout = Batch::Layout::cost_ranges,
              .name = screening.name,
              .currency = screening.currency,
              .labels = {"technology"},
              .warnings = screening.warnings};
  batch.files.add(path);
  const auto benchmark = std::find_if(screening.entries.begin(), screening.entries.end(),
                                      [&](const Screening::Entry& entry) { return entry.name == screening.benchmark; });
  for (const auto& [name, cheapest, dearest] : screening.entries) {
    BatchRow row{.labels = {name},
                 .figures = {{"min_cost", "Lowest", "¤/kWh", cheapest.levelised_cost()},
                             {"max_cost", "Highest", "¤/kWh", dearest.levelised_cost()},
                             {"min_annuity", "Annuity at the lowest", "¤/kW/a", cheapest.annuity()},
                             {"max_annuity", "Annuity at the highest", "¤/kW/a", dearest.annuity()}}};
    if (benchmark != screening.entries.end()) {
      const double margin = benchmark->cheapest.levelised_cost() - cheapest.levelised_cost();
      row.figures.push_back({"break_even_annuity", "Break-even annuity", "¤/kW/a",
                             cheapest.annuity() + margin * cheapest.full_load_hours});
      batch.remark =
          fmt::format("At its break-even annuity, a technology's lowest cost equals that of {}.", benchmark->name);
    }
    batch.rows.push_back(std::move(row));
  }
  return batch;
}

class ScreeningStudy final : public BatchStudy {
 public:
  ScreeningStudy(std::string path, std::vector<std::string> overrides)
      : path_(std::move(path)), overrides_(std::move(overrides)) {}

  [[nodiscard]] Batch start() const override { return screen(path_, overrides_); }
  [[nodiscard]] std::vector<Point> next_points(Batch& /*batch*/, const Options& /*options*/) const override {
    return {};
  }

 private:
  std::string path_;
  std::vector<std::string> overrides_;
};

}  // namespace

BatchStudyPointer screening_study(std::string path, std::vector<std::string> overrides) {
  return std::make_unique<ScreeningStudy>(std::move(path), std::move(overrides));
}

}  // namespace gridwright
