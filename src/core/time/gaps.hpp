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

/// Fills all gaps, and returns a note on what it filled, if anything. Samples without time stamps need the axis's step.
/// Throws InputError if there is nothing to fill from.
std::optional<Problem> fill_gaps(Samples& samples, const Fill& fill, const TimeAxis& axis);

/// The runs of missing values. Each is its first index and the index after its last.
std::vector<std::pair<std::size_t, std::size_t>> find_gaps(const Samples& samples);

}  // namespace gridwright
