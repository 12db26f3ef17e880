#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "core/time/samples.hpp"

namespace gridwright {

/// Statistics of the values that are not missing.
struct Statistics {
  std::size_t count = 0;
  std::size_t missing_count = 0;
  double sum = 0;
  double hour_sum = 0;  ///< Each value times its interval's hours.
  double covered_hours = 0;
  double lowest = infinity;
  double highest = -infinity;

  void add(double value, double hours);
  /// Absent if there are no values.
  [[nodiscard]] std::optional<double> if_any(double value) const {
    return count > 0 ? std::optional(value) : std::nullopt;
  }
  [[nodiscard]] std::optional<double> mean() const { return if_any(sum / static_cast<double>(count)); }
};

Statistics statistics_of(const Samples& samples);

enum class Span { month, year };
using Spans = std::vector<std::pair<std::string, Statistics>>;

/// Groups the samples by calendar period in the zone. A month is named "2024-03", or "03" in a typical year. Empty
/// without stamps.
Spans statistics_by(Span span, const Samples& samples, const Zone& zone);

}  // namespace gridwright
