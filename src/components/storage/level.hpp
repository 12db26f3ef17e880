#pragma once

#include "core/schema/fields.hpp"
#include "model/model.hpp"

namespace gridwright {

/// The energy in a storage or in a vehicle's battery.
struct Level {
  Expression start;  ///< Before each period, unless it is cyclic or a state is carried.
  bool is_cyclic = false;
  double retention = 1;  ///< Over a step.
  Expression gain;       ///< In kW.
  Expression size;       ///< 0 if it is unlimited.
  Expression lowest;
  std::optional<Expression> highest;
  Range expected;                  ///< What it should hold before the window.
  Series is_bounded = 1;           ///< 0 where an equation sets it.
  std::vector<Expression> inputs;  ///< The variables that fill it.

  /// level(t) = level(t - 1) x retention + gain x step. A carried level below its bound is led back as fast as it can
  /// be. One above its bound may stay there, but takes nothing in until it is back. Both give a warning.
  Expression build(Model& model) const;

  struct Linked {
    Expression least;  ///< In each step, what it holds at least in all the stretches for which that step stands.
    Expression last;   ///< At the end of the horizon.
  };
  /// The same over a sample: a level before each stretch of the horizon, and a course from there for each chosen one.
  Linked link(Model& model) const;
};

}  // namespace gridwright
