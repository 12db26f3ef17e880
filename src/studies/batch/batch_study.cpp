#include "studies/batch/batch_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "studies/appraisal/appraisal.hpp"

namespace gridwright {

Batch new_batch(std::string study, std::string title, Batch::Layout layout, const std::vector<SharedSystem>& systems) {
  Batch batch{.study = std::move(study),
              .title = std::move(title),
              .layout = layout,
              .name = systems.front()->info.name,
              .currency = systems.front()->economics.currency,
              .systems = systems};
  std::set<std::string> seen_assets;
  std::set<std::string> seen_warnings;
  for (const SharedSystem& system : systems) {
    for (const auto& asset : system->assets) {
      const std::string& name = asset->device.empty() ? asset->name : asset->device;
      if (seen_assets.insert(name).second) batch.assets.emplace_back(name, asset->type);
    }
    for (const Diagnostic& warning : scenario_warnings(*system)) {
      if (seen_warnings.insert(warning.text()).second) batch.warnings.push_back(warning);
    }
  }
  return batch;
}

void record_rows(Batch& batch, const std::vector<Point>& points, std::vector<BatchRow> rows) {
  for (std::size_t index = 0; index < points.size(); ++index) {
    BatchRow& row = batch.rows.emplace_back(std::move(rows.at(index)));
    row.labels = points[index].labels;
    if (!row.status.empty()) continue;
    row.status = name_of(Status::stopped);
    batch.is_complete = false;
  }
  const auto is_invalid = [](const BatchRow& row) { return row.status == "invalid"; };
  if (!points.empty() && std::all_of(batch.rows.begin(), batch.rows.end(), is_invalid))
    throw InputError(batch.rows.front().faults);
}

void finish_batch(const BatchStudy& study, Batch& batch) {
  for (std::size_t index = 0; index < batch.rows.size() && batch.warnings.size() < most::diagnostics; ++index) {
    const BatchRow& row = batch.rows[index];
    if (row.message.empty()) continue;
    batch.warnings.push_back(locate({}, {row.is_usable() ? "point-warning" : "point-failed",
                                         fmt::format("Point {}, {}{}: {}", index + 1, quote(join(row.labels, ", ")),
                                                     row.is_usable() ? "" : ", is " + row.status, row.message)}));
  }
  study.finish(batch);
}

std::vector<Diagnostic> scenario_warnings(const System& system) {
  std::vector<Diagnostic> warnings = system.info.warnings;
  if (const std::optional<Diagnostic> warning = short_horizon_warning(system.axis)) warnings.push_back(*warning);
  return warnings;
}

void check_point_count(double count) {
  if (count <= static_cast<double>(most::points)) return;
  refuse({}, {"past-limit", fmt::format("The study is past the limit of {} points.", most::points),
              "Use fewer values, or draw samples."});
}

}  // namespace gridwright
