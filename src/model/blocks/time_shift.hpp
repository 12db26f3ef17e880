#pragma once

#include "core/time/time_axis.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// The expression `steps` earlier in the same period. It is 0 before the period's start.
Expression earlier(const TimeAxis& axis, const Expression& expression, int steps = 1);

/// The expression `steps` later in the same period. It is 0 after the period's end.
inline Expression later(const TimeAxis& axis, const Expression& expression, int steps = 1) {
  return earlier(axis, expression, -steps);
}

/// The expression one step earlier, where the step before a period's first is its last.
Expression earlier_in_cycle(const TimeAxis& axis, const Expression& expression);

}  // namespace gridwright
