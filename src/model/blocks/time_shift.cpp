#include "model/blocks/time_shift.hpp"

#include <vector>

namespace gridwright {

Expression earlier(const TimeAxis& axis, const Expression& expression, int steps) {
  std::vector<int> source;
  source.reserve(axis.steps());
  for (const Period& period : axis.periods()) {
    const auto first = static_cast<int>(source.size());
    for (int step = 0; step < period.steps; ++step)
      source.push_back(step < steps || step - steps >= period.steps ? -1 : first + step - steps);
  }
  return expression.taken_from(source);
}

Expression earlier_in_cycle(const TimeAxis& axis, const Expression& expression) {
  std::vector<int> source;
  source.reserve(axis.steps());
  for (const Period& period : axis.periods()) {
    const auto first = static_cast<int>(source.size());
    for (int step = 0; step < period.steps; ++step) source.push_back(first + (step == 0 ? period.steps : step) - 1);
  }
  return expression.taken_from(source);
}

}  // namespace gridwright
