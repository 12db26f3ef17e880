#include "scenario/recipe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/random.hpp"
#include "core/text.hpp"

namespace gridwright {

Series Evaluator::evaluate(const Recipe& recipe) {
  if (recipe.origin().needs_scale &&
      !recipe.any_link([](const Recipe& link) { return link.annual_energy || link.peak; })) {
    refuse({}, {"missing-key", "This series is only a shape.", "Add annual_energy or peak."});
  }
  return apply_steps(recipe, choose_reading(recipe));
}

Evaluator::Reading Evaluator::reading_of(const std::string& unit) const {
  const bool is_rate = &measure_ == &measures::power || &measure_ == &measures::flow || &measure_ == &measures::share;
  const bool per_interval = is_rate && !unit.empty() &&
                            parse_unit(unit).dimension == parse_unit(measure_.bare).times(parse_unit("h")).dimension;
  return {Conversion(per_interval ? unit + "/h" : unit, measure_, currency_), per_interval};
}

Evaluator::Reading Evaluator::choose_reading(const Recipe& whole) const {
  const Recipe& origin = whole.origin();
  const auto same = [](const Unit& one, const Unit& other) {
    return one.dimension == other.dimension && std::abs(one.factor / other.factor - 1) < 1e-9;
  };
  if (!origin.unit.empty()) {
    const bool agrees = std::any_of(origin.file_units.begin(), origin.file_units.end(), [&](const std::string& unit) {
      return same(parse_unit(unit), parse_unit(origin.unit));
    });
    if (!origin.file_units.empty() && !agrees) {
      diagnostics_.warn(origin.place,
                        {"unit-overruled", fmt::format("The file says {}, but it is read as {}, as unit says.",
                                                       origin.file_units.front(), origin.unit)});
    }
    return reading_of(origin.unit);
  }
  std::optional<Diagnostic> misfit;
  for (const std::string& unit : origin.file_units) {
    try {
      const Reading reading = reading_of(unit);
      const double factor = reading.conversion(1);
      if (factor != 1 && whole.any_link([&](const Recipe& link) { return std::abs(link.scale / factor - 1) < 1e-9; })) {
        diagnostics_.warn(
            origin.place,
            {"converted-twice",
             fmt::format("The file's {} is converted already, and scale applies the same factor again.", unit),
             "Remove scale."});
      }
      return reading;
    } catch (const InputError& error) {
      misfit = error.faults().front();
    }
  }
  // A plant's output in any unit becomes a share of its size once it is rescaled.
  const bool is_rescaled = whole.any_link([](const Recipe& link) { return link.scale != 1 || link.peak; });
  if (!misfit || (&measure_ == &measures::share && is_rescaled)) return {};
  refuse({},
         {misfit->code, fmt::format("The file gives this column in {}. {}", origin.file_units.front(), misfit->message),
          &measure_ == &measures::share ? "Divide by the plant's size with scale, or set peak."
                                        : "Choose another column, or overrule the file with unit."});
}

Series Evaluator::origin_values(const Recipe& origin, const Reading& reading) {
  if (!origin.samples) {
    const Series series = (origin.generate ? origin.generate(axis_) : Series(origin.constant)).map(reading.conversion);
    return reading.per_interval ? series / axis_.step_hours() : series;
  }
  Samples samples = *origin.samples;
  if (origin.fill) {
    if (const std::optional<Problem> report = fill_gaps(samples, *origin.fill, axis_))
      diagnostics_.warn(origin.place, *report);
  }
  for (std::size_t index = 0; index < samples.size(); ++index) {
    samples.values[index] = reading.conversion(samples.values[index]);
    if (reading.per_interval) samples.values[index] /= samples.is_stamped() ? samples.hours(index) : axis_.step_hours();
  }
  try {
    // All that is there counts, since the series may be rescaled as a whole.
    return lay_on_axis(samples, axis_, origin.placement);
  } catch (const InputError&) {
    if (needed_.is(1)) throw;
    return lay_on_axis(samples, axis_, origin.placement, needed_);
  }
}

Series Evaluator::apply_steps(const Recipe& recipe, const Reading& reading) {
  Series series =
      recipe.scale * (recipe.base ? apply_steps(*recipe.base, reading) : origin_values(recipe, reading)) + recipe.add;
  if (recipe.noise) {
    Random random(recipe.noise->seed);
    series = series * Series::generate(axis_.steps(), [&](int /*step*/) {
               return std::max(0.0, 1 + recipe.noise->deviation * random.normal());
             });
  }
  if (recipe.annual_energy || recipe.peak) {
    const double wanted = recipe.peak ? *recipe.peak : recipe.annual_energy.value_or(0) * axis_.year_share();
    const double present = recipe.peak ? series.highest() : axis_.integral(series);
    if (present <= 0 && wanted > 0) {
      refuse(recipe.place, {"no-energy", "The series is not above zero over the horizon, so it cannot be rescaled.",
                            "Check the column, or choose another horizon."});
    }
    series = present > 0 ? series / present * Series(wanted) : 0.0;
  }
  if (recipe.growth) series = grown(series, recipe);
  return recipe.factor == 1 ? series : recipe.factor * series;
}

Series Evaluator::grown(const Series& series, const Recipe& recipe) const {
  const Recipe::Growth growth = recipe.growth.value_or(Recipe::Growth{});
  const Zone zone = axis_.zone();
  const auto year = [&](int step) { return date_of(zone.wall(axis_.at(step))).year; };
  if (!growth.since && year(0) == year(axis_.steps() - 1)) {
    diagnostics_.warn(recipe.place, {"no-growth", "The horizon lies in one calendar year, so growth changes nothing.",
                                     "Name the year of the data, as in growth: {rate: 2%, since: 2020}."});
  }
  const double since = growth.since.value_or(year(0));
  return series *
         Series::generate(axis_.steps(), [&](int step) { return std::pow(1 + growth.rate, year(step) - since); });
}

}  // namespace gridwright
