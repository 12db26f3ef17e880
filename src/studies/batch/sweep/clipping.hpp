#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace gridwright {

/// The ends of a field's valid range that some draws exceed, in the unit of the draws.
struct ClipBounds {
  std::optional<double> lowest;
  std::optional<double> highest;
};

/// Finds the ends of the range by bisection, to six digits. A draw may be in any unit, or be a factor, so only reading
/// the scenario can tell whether it is in range.
/// An end is absent if no draw exceeds it, or if it is 0 and 0 itself is invalid. Both are absent if the extreme draws
/// and the values next to `median` are all out of range.
ClipBounds find_clip_bounds(const std::vector<double>& draws, double median,
                            const std::function<bool(double)>& is_in_range);

}  // namespace gridwright
