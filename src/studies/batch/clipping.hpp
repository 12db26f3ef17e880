#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace gridwright {

/// The ends of a field's range that draws pass, in the unit of the draws.
struct ClipBounds {
  std::optional<double> lowest;
  std::optional<double> highest;
};

/// Finds those ends by bisection, to six digits. Only reading the scenario can tell where they are, since a draw may be
/// in any unit, a factor, or part of a series that several fields use.
/// An end is absent if no draw passes it, if it is an excluded 0, or if the range holds neither an extreme draw nor a
/// value beside the `median`.
ClipBounds find_clip_bounds(const std::vector<double>& draws, double median,
                            const std::function<bool(double)>& is_in_range);

}  // namespace gridwright
