#include "studies/batch/sweep/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "studies/batch/sweep/clipping.hpp"
#include "studies/batch/sweep/point_table.hpp"
#include "studies/batch/sweep/sweep_inputs.hpp"
#include "studies/batch/sweep/variation.hpp"

namespace gridwright {
namespace {

/// The values of the varied paths: a row for each point, and a cell for each path.
using Rows = std::vector<std::vector<std::string>>;

/// The Cartesian product: each row continued by each ending.
Rows crossed(const Rows& rows, const Rows& endings) {
  check_point_count(static_cast<double>(rows.size()) * static_cast<double>(endings.size()));
  Rows all;
  for (const std::vector<std::string>& row : rows) {
    for (const std::vector<std::string>& ending : endings) {
      all.push_back(row);
      all.back().insert(all.back().end(), ending.begin(), ending.end());
    }
  }
  return all;
}

/// Only "out-of-range" counts here. Other faults, such as a conflict between two fields, are reported by the point.
bool reads_in_range(const System& base, const std::vector<std::string>& overrides,
                    const std::shared_ptr<SeriesCache>& cache) {
  try {
    system_at({.overrides = overrides}, base, cache);
    return true;
  } catch (const InputError& error) {
    return std::none_of(error.faults().begin(), error.faults().end(),
                        [](const Diagnostic& fault) { return fault.code == "out-of-range"; });
  }
}

/// Adds a draw for `path` to each row, clipped to the field's range. The rows come in groups of `plan.samples`
/// that agree in their first `listed` cells. Every group gets the same draws.
void add_draws(const std::string& path, const Distribution& distribution, const SweepPlan& plan, std::size_t listed,
               const std::shared_ptr<SeriesCache>& cache, Batch& batch, Rows& rows) {
  // Each path has its own stream, so adding a path or more samples leaves earlier draws as they were.
  Random random(Random::seed_of(fmt::format("{} {}", plan.seed, path)));
  std::vector<double> draws(plan.samples);
  for (double& draw : draws) draw = distribution.draw(random);
  std::map<std::string, int> clipped;
  for (auto row = rows.begin(); row != rows.end();) {
    const std::vector<std::string> shared =
        overrides_of(batch.labels, {row->begin(), row->begin() + static_cast<std::ptrdiff_t>(listed)});
    const ClipBounds bounds = find_clip_bounds(draws, distribution.median, [&](double value) {
      std::vector<std::string> overrides = shared;
      overrides.push_back(path + "=" + quantity_text(value, distribution.unit));
      return reads_in_range(*batch.systems.front(), overrides, cache);
    });
    for (const double draw : draws) {
      const double value =
          std::max(bounds.lowest.value_or(-infinity), std::min(draw, bounds.highest.value_or(infinity)));
      const std::string text = quantity_text(value, distribution.unit);
      if (text != quantity_text(draw, distribution.unit)) ++clipped[text];
      (row++)->push_back(text);
    }
  }
  if (clipped.empty()) return;
  std::vector<std::string> parts;
  parts.reserve(clipped.size());
  for (const auto& [bound, count] : clipped) parts.push_back(fmt::format("{} to {}", count, bound));
  batch.warnings.push_back(
      locate({"--vary", 0, path}, {"draws-clipped",
                                   fmt::format("Of {} draws, those outside the field's range were clipped: {}.",
                                               rows.size(), list_of(parts, "and")),
                                   "To avoid that, use a distribution that stays within the range."}));
}

TableLine line_in(const KeyTable& table, std::size_t row) {
  TableLine source{table.file, table.lines[row]};
  for (std::size_t column = 0; column < table.keys.size(); ++column) {
    if (!table.rows[row][column].empty()) source.keys.push_back(table.keys[column]);
  }
  return source;
}

/// Points rarely fail at random, so those that have an answer are a biased sample.
void warn_of_filtered_sample(Batch& batch) {
  const auto usable =
      std::count_if(batch.rows.begin(), batch.rows.end(), [](const BatchRow& each) { return each.is_usable(); });
  if (usable == 0 || usable == std::ssize(batch.rows)) return;
  batch.warnings.insert(
      batch.warnings.begin(),
      locate({}, {"sample-filtered",
                  fmt::format("Only {} of the {} samples have an answer. Quantiles and charts leave out the others, so "
                              "they may be biased.",
                              usable, batch.rows.size()),
                  "See each point's message, and narrow the distributions or let the system cope with them."}));
}

/// Also gives the batch its labels, its remark and the warnings about the table and the draws.
std::vector<Point> sweep_points(const SweepPlan& plan, Batch& batch) {
  const KeyTable table = plan.table.empty() ? KeyTable{.rows = Rows(1), .lines = {0}}
                                            : read_point_table(plan.table, *batch.systems.front());
  std::vector<std::string> paths = table.keys;
  Rows rows = table.rows;
  check_point_count(static_cast<double>(rows.size()));
  std::vector<Variation> distributions;
  for (const std::string& text : plan.vary) {
    Variation variation = parse_variation(text);
    if (variation.distribution) {
      distributions.push_back(std::move(variation));
      continue;
    }
    Rows values;
    for (const std::string& value : variation.values) values.push_back({value});
    rows = crossed(rows, values);
    paths.push_back(variation.path);
  }
  if (distributions.empty() != (plan.samples <= 0)) {
    refuse({}, {"bad-variation", "Samples and distributions need each other.",
                "Write it as --vary \"PATH=uniform(100, 300) EUR/kWh\" --samples 200."});
  }
  if (!distributions.empty()) {
    check_point_count(plan.samples);
    rows = crossed(rows, Rows(plan.samples));
  }
  for (const Variation& variation : distributions) paths.push_back(variation.path);
  if (paths.empty()) refuse({}, {"bad-variation", "Nothing is varied.", "Give --vary PATH=1,2,3, or --table FILE."});
  for (const std::string& path : paths) {
    if (std::count(paths.begin(), paths.end(), path) > 1)
      refuse({}, {"bad-variation", quote(path) + " is varied twice.", "Keep one."});
  }

  batch.labels = paths;
  batch.warnings.insert(batch.warnings.end(), table.notes.begin(), table.notes.end());
  if (!distributions.empty())
    batch.remark = fmt::format("The samples are drawn independently, with seed {}.", plan.seed);
  const auto cache = std::make_shared<SeriesCache>();
  for (const Variation& variation : distributions) {
    if (variation.distribution)
      add_draws(variation.path, *variation.distribution, plan, paths.size() - distributions.size(), cache, batch, rows);
  }
  std::vector<Point> points;
  points.reserve(rows.size());
  for (std::size_t index = 0; index < rows.size(); ++index) {
    points.push_back({.labels = rows[index], .overrides = overrides_of(paths, rows[index])});
    if (!plan.table.empty()) points.back().source = line_in(table, index / (rows.size() / table.rows.size()));
  }
  return points;
}

class SweepStudy final : public BatchStudy {
 public:
  SweepStudy(SharedSystem base, SweepPlan plan) : base_(std::move(base)), plan_(std::move(plan)) {}

  [[nodiscard]] Batch start() const override {
    Batch batch = plan_.samples > 0 ? new_batch("sweep", "Monte Carlo", Batch::Layout::distribution, {base_})
                                    : new_batch("sweep", "sweep", Batch::Layout::curves, {base_});
    batch.files.add(plan_.table);
    return batch;
  }

  [[nodiscard]] std::vector<Point> next_points(Batch& batch, const Options& /*options*/) const override {
    return batch.rows.empty() ? sweep_points(plan_, batch) : std::vector<Point>();
  }

  void finish(Batch& batch) const override {
    if (plan_.samples > 0) warn_of_filtered_sample(batch);
  }

  [[nodiscard]] InputFiles inputs() const override { return sweep_inputs(*base_, plan_); }

 private:
  SharedSystem base_;
  SweepPlan plan_;
};

}  // namespace

BatchStudyPointer sweep_study(SharedSystem base, SweepPlan plan) {
  return std::make_unique<SweepStudy>(std::move(base), std::move(plan));
}

}  // namespace gridwright
