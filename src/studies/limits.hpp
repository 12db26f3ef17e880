#pragma once

#include "input/system.hpp"
#include "model/model.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// A limit bounds a figure of the form numerator / denominator, each summed over the steps. One that counts hours has
/// no such form.
struct LimitFigure {
  Expression numerator;
  Expression denominator;
  double target = 0;
  double sign = 1;                    ///< 1 if the figure has to be at least the target, -1 if at most.
  std::optional<BillingPeriod> year;  ///< Set if the sums run over one of several billing years.

  LimitFigure(const Limit& limit, const Model& model);
  /// Not negative in sum exactly if the figure is as good as `value`.
  [[nodiscard]] Expression margin(double value) const { return sign * (numerator - value * denominator); }
};

/// The figures that a limit bounds: `max_emissions` has one for each billing year, and the others one for the horizon.
std::vector<LimitFigure> figures_of(const Limit& limit, const Model& model);
/// The model's program, with the highest of these figures as its only cost. Their denominators are known.
Program minimise_highest(const std::vector<LimitFigure>& figures, const Model& model);

void impose(const Limit& limit, Model& model);
/// How a limit that was imposed on the model stands in a solution.
LimitState read_limit(const Limit& limit, const Model& model, const Solution& solution);

/// The bare unit of its figure.
std::string limit_unit(const Limit& limit);

/// A value of the limit's figure with its unit.
std::string describe_figure(const Limit& limit, double value);

}  // namespace gridwright
