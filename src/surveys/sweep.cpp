#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "readers/key_table.hpp"
#include "surveys/runner.hpp"
#include "surveys/variation.hpp"

namespace gridwright {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// The column of a table of points that holds no override.
constexpr std::string_view name_column = "point";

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

/// Each path has its own stream, so adding a path or more samples leaves earlier draws as they were.
Rows draws(const std::vector<Variation>& distributions, const SweepPlan& plan) {
  check_point_count(plan.samples);
  Rows rows(plan.samples);
  for (const Variation& variation : distributions) {
    Random random(Random::seed_of(fmt::format("{} {}", plan.seed, variation.path)));
    for (std::vector<std::string>& row : rows) row.push_back(variation.draw(random));
  }
  return rows;
}

}  // namespace

Survey run_sweep(const SharedSystem& base, const SweepPlan& plan, const StudyOptions& options) {
  KeyTable listed =
      plan.table.empty() ? KeyTable{.rows = Rows(1)} : read_key_table(plan.table, "points", "a path as for --set");
  std::vector<std::string>& paths = listed.keys;
  Rows& rows = listed.rows;
  check_point_count(static_cast<double>(rows.size()));
  std::vector<Variation> distributions;
  for (const std::string& text : plan.vary) {
    Variation variation = parse_variation(text);
    if (variation.draw) {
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
  if (!distributions.empty()) rows = crossed(rows, draws(distributions, plan));
  for (const Variation& variation : distributions) paths.push_back(variation.path);
  if (paths.empty()) refuse({}, {"bad-variation", "Nothing is varied.", "Give --vary PATH=1,2,3, or --table FILE."});
  for (const std::string& path : paths) {
    if (std::count(paths.begin(), paths.end(), path) > 1)
      refuse({}, {"bad-variation", quote(path) + " is varied twice.", "Keep one."});
  }

  Runner runner(distributions.empty() ? Survey::Kind::sweep : Survey::Kind::monte_carlo, {base}, options);
  runner.survey.labels = paths;
  if (!distributions.empty())
    runner.survey.remark = fmt::format("The samples are drawn independently, with seed {}.", plan.seed);
  std::vector<Point> points;
  for (const std::vector<std::string>& row : rows) {
    points.push_back({row, [&] {
                        std::vector<std::string> overrides;
                        for (std::size_t index = 0; index < paths.size(); ++index) {
                          if (paths[index] != name_column && !row[index].empty())
                            overrides.push_back(paths[index] + "=" + row[index]);
                        }
                        return runner.vary(overrides);
                      }});
  }
  runner.run(points);
  return std::move(runner.survey);
}

}  // namespace gridwright
