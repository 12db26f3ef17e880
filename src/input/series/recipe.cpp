#include "input/series/recipe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/random.hpp"
#include "core/text.hpp"

namespace gridwright {

Series RecipeEvaluator::evaluate(const Recipe& recipe) {
  if (recipe.origin().needs_scale &&
      !recipe.any_link([](const Recipe& link) { return link.annual_energy || link.peak; })) {
    refuse({}, {"missing-key", "This series is only a shape.", "Add annual_energy or peak."});
  }
  const bool needs_year = axis_.steps() * axis_.step_seconds() < seconds_a_year &&
                          recipe.any_link([](const Recipe& link) { return link.annual_energy.has_value(); });
  Series series = apply_steps(recipe, choose_unit(recipe), needs_year).series;
  warn_of_assumed_unit(recipe, series);
  return series;
}

void RecipeEvaluator::warn_of_assumed_unit(const Recipe& whole, const Series& series) const {
  const Recipe& origin = whole.origin();
  const bool is_power = &measure_ == &measures::power;
  if (!origin.lacks_unit || !origin.unit.empty() || !(is_power || contains(measure_.bare, "¤")) ||
      whole.any_link([](const Recipe& link) { return link.annual_energy || link.peak; }))
    return;
  const std::string assumed = replace_all(measure_.bare, "¤", currency_);
  const double mean = axis_.total(series * needed_) / axis_.total(needed_);
  const double yearly = mean * axis_.integral(1) / axis_.year_share();
  std::string effect =
      is_power ? format::energy(yearly) + " a year" : fmt::format("a mean of {} {}", format::number(mean), assumed);
  if (&measure_ == &measures::energy_price)
    effect += fmt::format(", or {} for 1 kW all year", format::money(yearly, currency_));
  diagnostics_.warn(
      origin.place,
      {"unit-assumed",
       fmt::format("Neither the file nor the scenario gives a unit, so the values are taken as {}. That makes {}.",
                   assumed, effect),
       fmt::format("Add unit: {} if that is right, or else the file's own unit{}.", assumed,
                   is_power ? ", such as W or kWh" : "")});
}

RecipeEvaluator::UnitChoice RecipeEvaluator::choice_for(const std::string& unit) const {
  const bool is_rate = &measure_ == &measures::power || &measure_ == &measures::reactive_power ||
                       &measure_ == &measures::flow || &measure_ == &measures::share;
  const bool per_interval = is_rate && !unit.empty() &&
                            parse_unit(unit).exponents == parse_unit(measure_.bare).times(parse_unit("h")).exponents;
  return {Conversion(per_interval ? unit + "/h" : unit, measure_, currency_), per_interval};
}

RecipeEvaluator::UnitChoice RecipeEvaluator::choose_unit(const Recipe& whole) const {
  const Recipe& origin = whole.origin();
  const auto same = [](const Unit& one, const Unit& other) {
    return one.exponents == other.exponents && std::abs(one.factor / other.factor - 1) < 1e-9;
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
    return choice_for(origin.unit);
  }
  if (origin.unknown_unit) {
    // The readers know no reactive power, so that such a column is never taken for a load.
    if (&measure_ == &measures::reactive_power && find_unit(origin.unknown_unit->unit))
      return choice_for(origin.unknown_unit->unit);
    throw InputError({origin.unknown_unit->fault});
  }
  std::optional<Diagnostic> misfit;
  for (const std::string& unit : origin.file_units) {
    try {
      const UnitChoice choice = choice_for(unit);
      const double factor = choice.conversion(1);
      if (factor != 1 && whole.any_link([&](const Recipe& link) { return std::abs(link.scale / factor - 1) < 1e-9; })) {
        diagnostics_.warn(
            origin.place,
            {"converted-twice",
             fmt::format("The file's {} is converted already, and scale applies the same factor again.", unit),
             "Remove scale."});
      }
      return choice;
    } catch (const InputError& error) {
      misfit = error.faults().front();
    }
  }
  // A share may come from a column in any unit if `scale` or `peak` rescales it, as with a plant's measured output.
  const bool is_rescaled = whole.any_link([](const Recipe& link) { return link.scale != 1 || link.peak; });
  if (!misfit || (&measure_ == &measures::share && is_rescaled)) return {};
  refuse({},
         {misfit->code, fmt::format("The file gives this column in {}. {}", origin.file_units.front(), misfit->message),
          &measure_ == &measures::share ? "Divide by the plant's size with scale, or set peak."
                                        : "Choose another column, or overrule the file with unit."});
}

Series RecipeEvaluator::join_parts(const Recipe& origin) {
  if (origin.parts.size() != axis_.periods().size()) {
    refuse(origin.place, {"wrong-shape",
                          fmt::format("by_period names {} series, but the horizon has {}.", origin.parts.size(),
                                      format::count(static_cast<double>(axis_.periods().size()), "period")),
                          "Name one for each of time.periods, in their order."});
  }
  auto part = origin.parts.begin();
  return by_period(axis_, [&](int first, int steps) {
    const TimeAxis period(axis_.at(first), axis_.step_seconds(), {{steps}}, axis_.zone());
    const Recipe& own = *part++;
    RecipeEvaluator evaluator(period, measure_, currency_, diagnostics_, needed_.part(first, steps));
    return at(own.place, [&] { return evaluator.evaluate(own); });
  });
}

RecipeEvaluator::Values RecipeEvaluator::origin_values(const Recipe& origin, const UnitChoice& choice,
                                                       bool needs_year) {
  if (!origin.parts.empty()) return {join_parts(origin)};
  if (!origin.samples) {
    const auto generate = [&](const TimeAxis& axis) {
      const Series series = (origin.generate ? origin.generate(axis) : Series(origin.constant)).map(choice.conversion);
      return choice.per_interval ? series / axis_.step_hours() : series;
    };
    return {generate(axis_), needs_year ? std::optional(whole_year_of(generate, axis_)) : std::nullopt};
  }
  Samples samples = *origin.samples;
  if (origin.fill) {
    if (const std::optional<Problem> report = fill_gaps(samples, *origin.fill, axis_))
      diagnostics_.warn(origin.place, *report);
  }
  for (std::size_t index = 0; index < samples.size(); ++index) {
    samples.values[index] = choice.conversion(samples.values[index]);
    if (choice.per_interval) samples.values[index] /= samples.is_stamped() ? samples.hours(index) : axis_.step_hours();
  }
  Values values;
  try {
    // The whole horizon is tried first, because `peak` and `annual_energy` refer to all values and not only the needed
    // ones.
    values.series = lay_on_axis(samples, axis_, origin.placement);
  } catch (const InputError&) {
    if (needed_.is(1)) throw;
    values.series = lay_on_axis(samples, axis_, origin.placement, needed_);
  }
  if (needs_year) values.year = check_gaps(whole_year_of(samples, origin.placement, axis_), origin.place);
  return values;
}

std::optional<WholeYear> RecipeEvaluator::check_gaps(const std::optional<WholeYear>& year, const Place& place) const {
  constexpr double most_missing = 0.1;
  if (!year || year->missing_share == 0) return year;
  const bool is_usable = year->missing_share <= most_missing;
  diagnostics_.warn(
      place, {"gaps-in-year",
              fmt::format("The series lacks {} of its year, so annual_energy {}.", format::percent(year->missing_share),
                          is_usable ? "counts the gaps at the mean of the rest"
                                    : "gives the horizon its share of the year, whatever the season"),
              "Say how to fill the gaps, as in fill: week."});
  return is_usable ? year : std::nullopt;
}

RecipeEvaluator::Values RecipeEvaluator::apply_steps(const Recipe& recipe, const UnitChoice& choice, bool needs_year) {
  Values values =
      recipe.base ? apply_steps(*recipe.base, choice, needs_year) : origin_values(recipe, choice, needs_year);
  const Series noiseless = recipe.scale * values.series + recipe.add;
  values.series = noiseless;
  if (values.year) values.year->mean = recipe.scale * values.year->mean + recipe.add;
  if (recipe.noise) {
    Random random(recipe.noise->seed);
    values.series = noiseless * Series::generate(axis_.steps(), [&](int /*step*/) {
                      return std::max(0.0, 1 + recipe.noise->deviation * random.normal());
                    });
  }
  if (recipe.annual_energy || recipe.peak) rescale(values, noiseless, recipe);
  const Series growth = recipe.growth ? growth_factors(recipe) : 1;
  values.series = recipe.factor * apply_conditions(values.series * growth, recipe);
  if (values.year) values.year->mean *= recipe.factor * growth[axis_.steps() / 2];
  return values;
}

void RecipeEvaluator::rescale(Values& values, const Series& noiseless, const Recipe& recipe) const {
  double wanted = recipe.peak ? *recipe.peak : recipe.annual_energy.value_or(0) * axis_.year_share();
  double present = recipe.peak ? values.series.highest() : axis_.integral(values.series);
  const bool scales_year = values.year && !recipe.peak;
  if (scales_year) {
    // Noise changes the shape within the horizon, but must not change its energy.
    const double without_noise = axis_.integral(noiseless);
    if (recipe.noise && present > 0 && without_noise > 0) values.series = without_noise / present * values.series;
    wanted = recipe.annual_energy.value_or(0);
    present = values.year->mean * values.year->hours;
  }
  if (present <= 0 && wanted > 0) {
    refuse(recipe.place, {"no-energy",
                          fmt::format("The series is not above zero over {}, so it cannot be rescaled.",
                                      scales_year ? "its year" : "the horizon"),
                          scales_year ? "Check the column." : "Check the column, or choose another horizon."});
  }
  values.series = present > 0 ? values.series / present * Series(wanted) : 0.0;
  if (values.year) values.year->mean *= present > 0 ? wanted / present : 0;
}

Series RecipeEvaluator::apply_conditions(const Series& series, const Recipe& recipe) const {
  Series bounded = series;
  if (recipe.floor) bounded = maximum(bounded, *recipe.floor);
  if (recipe.cap) bounded = minimum(bounded, *recipe.cap);
  if (!recipe.zero_while_negative) return bounded;
  RecipeEvaluator of_price(axis_, measures::energy_price, currency_, diagnostics_, needed_);
  const Series price =
      at(recipe.zero_while_negative->place, [&] { return of_price.evaluate(*recipe.zero_while_negative); });
  return Series::combine(bounded, price, [](double value, double spot) { return spot < 0 ? 0 : value; });
}

Series RecipeEvaluator::growth_factors(const Recipe& recipe) const {
  const Recipe::Growth growth = recipe.growth.value_or(Recipe::Growth{});
  const Zone zone = axis_.zone();
  const auto year = [&](int step) { return date_of(zone.wall(axis_.at(step))).year; };
  if (!growth.since && year(0) == year(axis_.steps() - 1)) {
    diagnostics_.warn(recipe.place, {"no-growth", "The horizon lies in one calendar year, so growth changes nothing.",
                                     "Name the year of the data, as in growth: {rate: 2%, since: 2020}."});
  }
  const double since = growth.since.value_or(year(0));
  return Series::generate(axis_.steps(), [&](int step) { return std::pow(1 + growth.rate, year(step) - since); });
}

}  // namespace gridwright
