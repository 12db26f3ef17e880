#pragma once

#include <optional>

#include "core/diagnostics.hpp"
#include "core/time/samples.hpp"

namespace gridwright {

struct Fill {
  enum class Method { constant, linear, previous, day, week };

  Method method = Method::constant;
  double value = 0;
};

/// Fills all gaps, and says what it filled if there were any. Samples without stamps need the axis's step.
/// Throws InputError if there is nothing to fill from.
std::optional<Problem> fill_gaps(Samples& samples, const Fill& fill, const TimeAxis& axis);

/// Runs of missing values, as their first index and the one after their last.
std::vector<std::pair<std::size_t, std::size_t>> find_gaps(const Samples& samples);

}  // namespace gridwright
