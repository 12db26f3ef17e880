#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "studies/batch/clipping.hpp"
#include "studies/batch/point_table.hpp"
#include "studies/batch/runner.hpp"
#include "studies/batch/variation.hpp"

namespace gridwright {
namespace {

using Rows = std::vector<std::vector<std::string>>;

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

/// Other faults, such as a conflict between two fields, are those of a point.
bool reads_in_range(const Runner& runner, const std::vector<std::string>& overrides) {
  try {
    static_cast<void>(runner.vary(overrides));
    return true;
  } catch (const InputError& error) {
    return std::none_of(error.faults().begin(), error.faults().end(),
                        [](const Diagnostic& fault) { return fault.code == "out-of-range"; });
  }
}

/// Adds a draw for `path` to each row, clipped to the field's range. Each run of `plan.samples` rows shares the values
/// in its first `listed` cells, and gets the same draws.
void add_draws(const std::string& path, const Distribution& distribution, const SweepPlan& plan, std::size_t listed,
               Runner& runner, Rows& rows) {
  // Each path has its own stream, so adding a path or more samples leaves earlier draws as they were.
  Random random(Random::seed_of(fmt::format("{} {}", plan.seed, path)));
  std::vector<double> draws(plan.samples);
  for (double& draw : draws) draw = distribution.draw(random);
  std::map<std::string, int> clipped;
  for (auto row = rows.begin(); row != rows.end();) {
    const std::vector<std::string> shared =
        overrides_of(runner.batch.labels, {row->begin(), row->begin() + static_cast<std::ptrdiff_t>(listed)});
    const ClipBounds bounds = find_clip_bounds(draws, distribution.median, [&](double value) {
      std::vector<std::string> overrides = shared;
      overrides.push_back(path + "=" + quantity_text(value, distribution.unit));
      return reads_in_range(runner, overrides);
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
  runner.batch.warnings.push_back(
      locate({"--vary", 0, path}, {"draws-clipped",
                                   fmt::format("Of {} draws, those outside the field's range were clipped: {}.",
                                               rows.size(), list_of(parts, "and")),
                                   "To avoid that, use a distribution that stays within the range."}));
}

System read_point(const Runner& runner, const std::vector<std::string>& overrides, const KeyTable& table,
                  std::size_t row) {
  try {
    System system = runner.vary(overrides);
    place_in_table(system.info.warnings, table, row);
    return system;
  } catch (const InputError& error) {
    std::vector<Diagnostic> faults = error.faults();
    place_in_table(faults, table, row);
    throw InputError(std::move(faults));
  }
}

/// Points rarely fail at random, so the rest are no fair sample.
void warn_of_filtered_sample(Batch& batch) {
  const auto usable = std::count_if(batch.findings.begin(), batch.findings.end(),
                                    [](const BatchRow& each) { return each.is_usable(); });
  if (usable == 0 || usable == std::ssize(batch.findings)) return;
  batch.warnings.insert(
      batch.warnings.begin(),
      locate({}, {"sample-filtered",
                  fmt::format("Only {} of the {} samples have an answer. Quantiles and charts leave out the others, so "
                              "they may be biased.",
                              usable, batch.findings.size()),
                  "See each point's message, and narrow the distributions or let the system cope with them."}));
}

}  // namespace

Batch run_sweep(const SharedSystem& base, const SweepPlan& plan, const StudyOptions& options) {
  const KeyTable table =
      plan.table.empty() ? KeyTable{.rows = Rows(1), .lines = {0}} : read_point_table(plan.table, *base);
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

  Runner runner(distributions.empty() ? Batch::Kind::sweep : Batch::Kind::monte_carlo, {base}, options);
  runner.batch.labels = paths;
  runner.batch.warnings.insert(runner.batch.warnings.end(), table.notes.begin(), table.notes.end());
  if (!distributions.empty())
    runner.batch.remark = fmt::format("The samples are drawn independently, with seed {}.", plan.seed);
  for (const Variation& variation : distributions) {
    if (variation.distribution)
      add_draws(variation.path, *variation.distribution, plan, paths.size() - distributions.size(), runner, rows);
  }
  std::vector<Point> points;
  points.reserve(rows.size());
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const std::size_t table_row = index / (rows.size() / table.rows.size());
    points.push_back({rows[index], [&, index, table_row] {
                        return read_point(runner, overrides_of(paths, rows[index]), table, table_row);
                      }});
  }
  runner.run(points);
  if (!distributions.empty()) warn_of_filtered_sample(runner.batch);
  return std::move(runner.batch);
}

}  // namespace gridwright
