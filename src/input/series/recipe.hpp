#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/time/gaps.hpp"
#include "core/time/samples.hpp"
#include "input/series/whole_year.hpp"
#include "readers/columns/column_units.hpp"

namespace gridwright {

/// How a series is made: where its numbers come from and what is done to them.
struct Recipe {
  struct Noise {
    double deviation = 0;
    std::uint64_t seed = 0;
  };
  struct Growth {
    double rate = 0;
    std::optional<double> since;
  };

  Place place;

  // The numbers come from exactly one of the next five members.
  double constant = 0;
  std::shared_ptr<const Samples> samples;
  std::function<Series(const TimeAxis&)> generate;
  std::unique_ptr<Recipe> base;  ///< The named series that this one is made from.
  std::vector<Recipe> parts;     ///< One for each period.

  // The next members describe those numbers before any scaling.
  std::vector<std::string> file_units;      ///< What the file says; `unit` overrules it.
  std::optional<UnknownUnit> unknown_unit;  ///< A unit of the file that no reader knows.
  std::string unit;
  bool is_from_file = false;
  bool lacks_unit = false;  ///< The numbers are from a file that states no unit.
  bool has_unit = false;    ///< The numbers were converted as they were read.
  Placement placement;
  std::optional<Fill> fill;
  bool needs_scale = false;  ///< The numbers are only a shape, and need `peak` or `annual_energy`.

  double scale = 1;
  double add = 0;
  std::optional<Noise> noise;
  std::optional<double> annual_energy;
  std::optional<double> peak;
  std::optional<Growth> growth;
  std::optional<double> floor;
  std::optional<double> cap;
  std::unique_ptr<Recipe> zero_while_negative;  ///< A price.
  double factor = 1;                            ///< From an override. It applies last.

  [[nodiscard]] const Recipe& origin() const { return base ? base->origin() : *this; }
  [[nodiscard]] Recipe& origin() { return base ? base->origin() : *this; }
  /// Whether this recipe, or any that it is based on, passes the test.
  [[nodiscard]] bool any_link(const std::function<bool(const Recipe&)>& test) const {
    return test(*this) || (base && base->any_link(test));
  }
};

/// Turns recipes into series on the time axis, in the unit of one field.
class RecipeEvaluator {
 public:
  RecipeEvaluator(const TimeAxis& axis, const Measure& measure, std::string_view currency, Diagnostics& diagnostics,
                  Series needed = 1)
      : axis_(axis), measure_(measure), currency_(currency), diagnostics_(diagnostics), needed_(std::move(needed)) {}

  /// Throws InputError.
  Series evaluate(const Recipe& recipe);

 private:
  /// How the raw numbers are converted to the field's unit.
  struct UnitChoice {
    Conversion conversion;
    bool per_interval = false;  ///< The numbers are amounts per interval, and have to become rates.
  };

  /// A series on the axis, with the statistics of its whole year if rescaling needs them.
  struct Values {
    Series series;
    std::optional<WholeYear> year;
  };

  [[nodiscard]] UnitChoice choice_for(const std::string& unit) const;
  [[nodiscard]] UnitChoice choose_unit(const Recipe& whole) const;
  /// Warns that a unit was assumed for a power or a price, unless rescaling makes the unit irrelevant.
  void warn_of_assumed_unit(const Recipe& whole, const Series& series) const;
  Series join_parts(const Recipe& origin);
  Values origin_values(const Recipe& origin, const UnitChoice& choice, bool needs_year);
  Values apply_steps(const Recipe& recipe, const UnitChoice& choice, bool needs_year);
  /// Applies `peak` or `annual_energy`. `noiseless` is the series before the recipe's noise.
  void rescale(Values& values, const Series& noiseless, const Recipe& recipe) const;
  /// Warns of gaps in the year outside the horizon, and drops a year that has too many.
  [[nodiscard]] std::optional<WholeYear> check_gaps(const std::optional<WholeYear>& year, const Place& place) const;
  /// Applies `floor`, `cap` and `zero_while_negative`.
  [[nodiscard]] Series apply_conditions(const Series& series, const Recipe& recipe) const;
  [[nodiscard]] Series growth_factors(const Recipe& recipe) const;

  const TimeAxis& axis_;
  const Measure& measure_;
  std::string_view currency_;
  Diagnostics& diagnostics_;
  Series needed_;  ///< 0 in the steps that samples need not cover.
};

}  // namespace gridwright
