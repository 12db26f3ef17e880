#include "input/series/series_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "input/yaml/plausibility.hpp"

namespace gridwright {
namespace {

/// Clamps a value to its range if only round-off has put it outside, as in 3 x 0.1 - 0.3.
Series without_round_off(const Series& series, const Range& range) {
  if (range.holds(series.lowest()) && range.holds(series.highest())) return series;
  const double round_off = 1e-14 * std::max({1.0, series.highest(), -series.lowest()});
  return series.map([&](double value) {
    const double inside = std::clamp(value, range.lowest, range.highest);
    return std::isfinite(round_off) && std::abs(inside - value) <= round_off ? inside : value;
  });
}

void check_range(const Series& series, const Field& field, const Recipe& origin, const TimeAxis& axis) {
  for (int step = 0; step < (series.is_constant() ? 1 : axis.steps()); ++step) {
    if (field.range.holds(series[step]) && std::abs(series[step]) <= most::magnitude) continue;
    Problem problem = out_of_range(series[step], field, origin.has_unit || !origin.unit.empty());
    if (!(std::abs(series[step]) <= most::magnitude))
      problem = {"past-limit", fmt::format("{:g} is past the limit of {:g}.", series[step], most::magnitude),
                 "Check its unit."};
    if (!series.is_constant()) {
      problem.message = fmt::format("At {}, {}", axis.zone().display(axis.at(step)), problem.message);
      if (problem.fix.starts_with("Did")) problem.fix = "If the series is in percent, add unit: \"%\".";
    }
    refuse({}, problem);
  }
}

std::optional<Problem> series_doubt(const Series& series, const Field& field, const TimeAxis& axis,
                                    std::string_view currency) {
  if (series.is_constant()) return magnitude_warning(series[0], field, currency);
  std::optional<Problem> warning = magnitude_warning(axis.total(series) / axis.steps(), field, currency);
  if (warning) warning->message = "Its mean of " + warning->message;
  return warning;
}

}  // namespace

SeriesSet::SeriesSet(RecordReader& reader, const Node* named, DataFiles& files, const Weather* weather)
    : reader_(reader), named_(named), weather_(weather), recipes_(reader, named, files, weather) {
  if (named_ != nullptr && (named_->is_scalar() || named_->is_list())) {
    reader_.diagnostics().fault(named_->place("series"), {"wrong-shape", "This has to be a map by name.",
                                                          "Write each as name: {file: ..., column: ...}."});
  }
}

std::shared_ptr<Series> SeriesSet::read(const Node& node, const Field& field, const std::string& path) {
  const int faults_before = reader_.diagnostics().fault_count();
  Recipe recipe = recipes_.read(node, field.measure, path);
  auto series = std::make_shared<Series>(missing);
  if (reader_.diagnostics().fault_count() == faults_before)
    uses_.push_back({std::move(recipe), field, node.place(path), series});
  return series;
}

void SeriesSet::read_unused() {
  if (named_ == nullptr || !named_->is_map()) return;
  std::vector<const Node*> unused;
  for (const Node& entry : named_->children) {
    if (!recipes_.has_used(entry.key)) unused.push_back(&entry);
  }
  for (const Node* entry : unused) {
    const Place place = entry->place(child_path("series", entry->key));
    reader_.diagnostics().warn(place, {"unused-series", "No field uses this series.", "Use it or remove it."});
    try {
      uses_.push_back({recipes_.read(*entry, nullptr, place.field), {}, place, nullptr});
    } catch (const InputError& error) {
      reader_.diagnostics().adopt(error, place);
    }
  }
}

std::vector<SeriesSet::Extent> SeriesSet::extents() const {
  std::vector<Extent> found;
  const auto add = [&](const Samples& samples, const Placement& placement, int line, const Use* use) {
    if (!samples.typical && placement.calendar == Placement::Calendar::own)
      found.push_back({&samples, line, placement.repeat, use});
  };
  for (const Use& use : uses_) {
    const Recipe& origin = use.recipe.origin();
    // A series that only an update or a later auction uses may begin after the horizon does.
    const bool may_be_late = !use.series || (use.place.field.starts_with("market.auctions.") &&
                                             !use.place.field.starts_with("market.auctions.0."));
    if (origin.samples)
      add(*origin.samples, origin.placement, may_be_late ? std::numeric_limits<int>::max() - 1 : origin.place.line,
          &use);
  }
  if (weather_ != nullptr) add(weather_->timeline, weather_->placement, std::numeric_limits<int>::max(), nullptr);
  std::stable_sort(found.begin(), found.end(),
                   [](const Extent& one, const Extent& other) { return one.line < other.line; });
  return found;
}

std::optional<Instant> SeriesSet::first_start(std::int64_t step_seconds) const {
  for (const Extent& extent : extents()) {
    if (extent.samples->is_stamped()) return extent.samples->first_whole_step(step_seconds);
  }
  return std::nullopt;
}

std::int64_t SeriesSet::Extent::steps_from(Instant start, std::int64_t step_seconds) const {
  return samples->is_stamped() ? (samples->edges.back() - start) / step_seconds : std::ssize(samples->values);
}

std::optional<std::int64_t> SeriesSet::reach(Instant start, std::int64_t step_seconds, const Zone& zone) const {
  std::optional<std::int64_t> shortest;
  for (const Extent& extent : extents()) {
    const std::int64_t steps = extent.steps_from(start, step_seconds);
    if (!extent.repeats) shortest = std::min(shortest.value_or(steps), steps);
  }
  const bool follows_calendar = weather_ != nullptr || std::any_of(uses_.begin(), uses_.end(), [](const Use& use) {
                                  const Recipe& origin = use.recipe.origin();
                                  return origin.generate || (origin.samples && !origin.placement.repeat);
                                });
  if (shortest || !follows_calendar) return shortest;
  const Date first = date_of(zone.wall(start));
  return (Date{first.year + 1, first.month, 1}.midnight() - Date{first.year, first.month, 1}.midnight()) / step_seconds;
}

void SeriesSet::warn_of_cut_horizon(const TimeAxis& axis) const {
  const std::int64_t step = axis.step_seconds();
  const std::int64_t seconds = axis.steps() * step;
  const auto seconds_of = [&](const Extent& extent) { return extent.steps_from(axis.span().first, step) * step; };
  const std::vector<Extent> all = extents();
  const auto shortest = std::find_if(all.begin(), all.end(),
                                     [&](const Extent& each) { return !each.repeats && seconds_of(each) == seconds; });
  const auto is_profile = [](const Extent& each) {
    return each.use != nullptr && each.use->field.role == FieldRole::profile;
  };
  if (shortest == all.end() || is_profile(*shortest) || seconds >= 365 * seconds_a_day) return;
  for (const Extent& extent : all) {
    if (!is_profile(extent) || extent.repeats || seconds_of(extent) < seconds + seconds_a_day) continue;
    const auto duration = [](std::int64_t length) {
      return format::count(std::round(10 * static_cast<double>(length) / seconds_a_day) / 10, "day");
    };
    return reader_.diagnostics().warn(
        shortest->use != nullptr ? shortest->use->place : Place{.field = "weather"},
        {"horizon-cut",
         fmt::format("This ends after {}, and so does the horizon, though {} has {} of data.", duration(seconds),
                     extent.use->place.field, duration(seconds_of(extent))),
         "Use a longer file. If the short horizon is meant, set time.steps."});
  }
}

std::map<const Series*, std::int64_t> SeriesSet::steps_of_a_day_or_more(const TimeAxis& axis) const {
  constexpr std::int64_t shortest_day = 23 * seconds_an_hour;
  std::map<const Series*, std::int64_t> steps;
  for (const Use& use : uses_) {
    const Recipe& origin = use.recipe.origin();
    if (!use.series || !origin.is_from_file || !origin.samples) continue;
    const Samples& samples = *origin.samples;
    const std::int64_t mean = samples.is_stamped() ? samples.mean_seconds() : axis.step_seconds();
    if (mean >= shortest_day) steps[use.series.get()] = mean;
  }
  return steps;
}

void SeriesSet::lay_on(const TimeAxis& axis, const std::function<Series(const std::string& path)>& needed) {
  for (const Use& use : uses_) {
    if (!use.series) continue;
    try {
      RecipeEvaluator evaluator(axis, *use.field.measure, reader_.currency, reader_.diagnostics(),
                                needed(use.place.field));
      const Series series = without_round_off(evaluator.evaluate(use.recipe), use.field.range);
      check_range(series, use.field, use.recipe.origin(), axis);
      if (const auto warning = series_doubt(series, use.field, axis, reader_.currency))
        reader_.diagnostics().warn(use.place, *warning);
      *use.series = series;
    } catch (const InputError& error) {
      reader_.diagnostics().adopt(error, use.place);
    }
  }
}

}  // namespace gridwright
